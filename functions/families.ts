// Every file of worksheet functions. The build fails if one is missing here.

// Loss distributions
export * from "./vasicek";

// CreditRisk+ and defaulted exposure

// One client

// Regulatory capital

// Samples
