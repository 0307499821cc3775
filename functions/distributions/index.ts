export * from "./vasicek";
export * from "./generalized";
export * from "./finite";
export * from "./heterogeneous";
export * from "./country";
export * from "./cascade";
