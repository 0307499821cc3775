export * from "./irb";
