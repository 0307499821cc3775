// The readers of the small tables that go with a portfolio. Each takes a grid and the user's answers about it.
export { readLinks } from "./side/links";
export { readLookup } from "./side/lookup";
export { readCorrelations as readMatrix, readCovariances } from "./side/symmetric-matrix";
