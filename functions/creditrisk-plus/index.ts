export * from "./distribution";
export * from "./lgd-factors";
export * from "./realised-lgds";
export * from "./defaulted";
export * from "./compare";
