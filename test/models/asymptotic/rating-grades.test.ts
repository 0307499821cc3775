import { call } from "../../../functions/call";
import { column, expectClose } from "../../support/close";

test("the book of Wehrspohn (2002), Figure 2, has almost no error left with ten grades that are split", async () => {
  // PDs are uniform up to 20%. Exposure falls in two straight lines from 600 to 1, with half of it below 0.3%.
  const pd = Array.from({ length: 20_000 }, (_, i) => (i + 0.5) / 100_000);
  const knee = 1.603 / 0.194;
  const exposure = pd.map((p) =>
    p < 0.003 ? 600 + ((knee - 600) * p) / 0.003 : knee + ((1 - knee) * (p - 0.003)) / 0.197,
  );
  const errors = await call("HETERO.GRADEERROR", 0.99, column([2, 4, 10, 20]), column(exposure), column(pd), 1, 0.2, [
    [0, 0.003],
  ]);
  // The integrals over the continuous book, in SciPy.
  [
    [0.8348, 0.3115],
    [0.4648, 0.09247],
    [0.20508, 0.01719],
    [0.10169, 0.00461],
  ].forEach((row, i) => row.forEach((expected, j) => expectClose(errors[i][j], expected, 0, 2e-4)));
});

test("grades of equal ratio take a PD of 0 into the best grade, and leave defaulted rows alone", async () => {
  const [exposure, pd] = [column([9, 7, 5, 3, 2, 1]), column([0, 0.001, 0.005, 0.02, 0.1, 1])];
  const valueAtRisk = (pds) => call("HETERO.VAR", 0.999, exposure, pds, 0.5, 0.15);
  const expected = (await valueAtRisk(column([0.002, 0.002, 0.002, 0.06, 0.06, 1]))) / (await valueAtRisk(pd)) - 1;
  const [[coarse, fine]] = await call("HETERO.GRADEERROR", 0.999, [[2, 1000]], exposure, pd, 0.5, 0.15, null, "log");
  expectClose(coarse, expected, 1e-12);
  expect(Math.abs(fine)).toBeLessThan(Math.abs(coarse));
});
