export * from "./vasicek";
export * from "./generalized";
export * from "./risk-index";
export * from "./finite";
export * from "./heterogeneous";
export * from "./grades";
export * from "./country";
export * from "./cascade";
