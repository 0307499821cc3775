// Every folder of worksheet functions, under its title in the help. The build fails if an index.ts misses a file.

// Loss distributions
export * from "./distributions";
// A real loan book
export * from "./portfolio";
// CreditRisk+ and defaulted exposure
export * from "./creditrisk-plus";
// One client
export * from "./client";
// Parameters from data
export * from "./parameters";
// Validation
export * from "./validation";
// Regulatory capital
export * from "./regulatory";
// Samples
export * from "./samples";
