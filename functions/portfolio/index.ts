export * from "./loss";
export * from "./concentration";
