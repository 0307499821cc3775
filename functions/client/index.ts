export * from "./recovery";
export * from "./pricing";
