export * from "./distribution";
export * from "./lgd-factors";
export * from "./defaulted";
export * from "./compare";
