import { testReference } from "../support/reference";

testReference("single-client");
// Tails and extreme arguments, from the defining equations in mpmath at 60 digits; matrix powers from SciPy's expm.
testReference("client-corners");
