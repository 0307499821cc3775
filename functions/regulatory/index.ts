export * from "./irb";
export * from "./irb-inputs";
export * from "./standardised";
export * from "./book";
export * from "./provisions";
