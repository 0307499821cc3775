import { testReference } from "../support/reference";

testReference("first-seven");
testReference("distributions");
// Tails and limits, from independent quadratures in 40-digit arithmetic; the nested ones from SciPy on dense grids.
testReference("distribution-corners");
