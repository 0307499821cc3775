import { call } from "../../../functions/call";
import { expectClose } from "../../support/close";
import { referenceCases, testReference } from "../../support/reference";

testReference("poisson-mixture");

// From SciPy, by its own laws and by adaptive quadrature.
testReference("comparison-corners");

test("the default loss unit gives the percentiles of example 1A in CSFB (1997)", async () => {
  const { fn, args, expect: printed, rel } = referenceCases("published").find(({ fn }) => fn === "CRPLUS.VAR");
  const result = await call(fn, ...args);
  printed.forEach(([percentile], row) => expectClose(result[row][0], percentile, rel));
});
