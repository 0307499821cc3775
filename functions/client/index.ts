export * from "./merton";
export * from "./default-history";
export * from "./macro";
export * from "./migration";
export * from "./exposure";
export * from "./loans";
export * from "./recovery";
export * from "./pricing";
