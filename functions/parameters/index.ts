export * from "./migration";
export * from "./correlations";
export * from "./pds";
