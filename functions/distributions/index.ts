export * from "./vasicek";
