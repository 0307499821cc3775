export * from "./concentration";
