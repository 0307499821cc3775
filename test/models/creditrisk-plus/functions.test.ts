import { call } from "../../../functions/call";
import { column, expectCellError, expectClose } from "../../support/close";
import { seeded } from "../../support/random";

const range = (text) =>
  text.split(";").map((row) => row.split(",").map((cell) => (cell === "" || isNaN(cell) ? cell : Number(cell))));
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

const BOOK = {
  exposure: range("100;200;400"),
  pd: range("0.05;0.02;0.01"),
  lgd: 0.5,
  sectors: range("1,0;0,1;1,0"),
  sectorSd: range("0.8;1.2"),
  sectorCorr: null,
  options: null,
};
const NAMED = { sectors: range("Steel;Banks;Steel"), sectorSd: range("Steel,0.8;Banks,1.2") };
const on = (name, lead, changes = {}) => call(`CRPLUS.${name}`, lead, ...Object.values({ ...BOOK, ...changes }));
const es = (changes?) => on("ES", 0.999, changes);

test.each([
  ["names", NAMED],
  [
    "names in any case, a header and blank rows",
    { sectors: range(" steel;BANKS ;Steel"), sectorSd: range("Name,SD;Banks,1.2;,;Steel,80%;0,0;Unused,3") },
  ],
  ["codes for names", { sectors: range("10;20;10"), sectorSd: range("10,0.8;20,1.2") }],
  ["sector_sd in a row", { sectorSd: range("0.8,1.2") }],
  [
    "a book that runs across",
    { exposure: range("100,200,400"), pd: range("0.05,0.02,0.01"), sectors: range("1,0,1;0,1,0") },
  ],
  ["names that run across", { ...NAMED, sectors: range("Steel,Banks,Steel") }],
  [
    "headers and rows with no exposure",
    {
      exposure: range("EAD;100;;200;0;400"),
      pd: range("PD;0.05;;0.02;0;0.01"),
      sectors: range("A,B;1,0;,;0,1;0,0;1,0"),
    },
  ],
  [
    "a header over names",
    {
      ...NAMED,
      exposure: range("EAD;100;200;400;0"),
      pd: range("PD;0.05;0.02;0.01;0"),
      sectors: range("Industry;Steel;Banks;Steel;0"),
    },
  ],
  ["a blank that arrives as 0", { sectorCorr: 0, options: 0 }],
  ["a blank that arrives as text", { sectorCorr: "", options: range(",;lgd_sd,;0,0") }],
  ["a header over the options", { options: range("Option,Value;variance,poisson") }],
  ["options in any case", { options: range(" Loss_Unit ,50;VARIANCE, Bernoulli") }],
])("the result is the same with %s", async (_, changes) => {
  expectClose(await es(changes), await es(), 1e-12);
});

test.each(["", ";lgd_min,0.2;lgd_max,2"])("lgd_factor_sd means the same as lgd_sd%s", async (bounds) => {
  const expected = await es({ options: range(`lgd_sd,0.3${bounds}`) });
  expect(expected).not.toEqual(await es());
  expect(await es({ options: range(`lgd_factor_sd,0.3${bounds}`) })).toEqual(expected);
  expect(await es({ options: range(`lgd_sd,;lgd_factor_sd,0.3${bounds}`) })).toEqual(expected);
});

test("the first of a column of names is a loan where nothing else is a range", async () => {
  const changes = { exposure: 100, pd: 0.05 };
  expectClose(await es({ ...changes, ...NAMED }), await es(changes), 1e-12);
});

test("one row of weights stands for every loan, also with one sd for all sectors", async () => {
  const expected = await es({ sectors: range("0.2,0.3;0.2,0.3;0.2,0.3"), sectorSd: range("1.5;1.5") });
  expect(await es({ sectors: range("0.2,0.3"), sectorSd: 1.5 })).toBe(expected);
  // Variance: p s² + (p s)² σ² (0.5² + 0.3²).
  expectClose(await call("CRPLUS.SD", 100, 0.02, 1, range("0.5,0.3"), 0.8), Math.sqrt(200 + 4 * 0.64 * 0.34), 1e-14);
});

test("the default unit keeps the height of a large loan's step", async () => {
  // Both from NumPy's transform on whole amounts.
  const nearStep = [range("86827;1952;2932;2995"), range("0.0003;0.05;0.02;0.01"), 1, 1, 1];
  expectClose(await call("CRPLUS.VAR", 0.9997, ...nearStep), 13_932, 1e-3);
  expectClose(
    await call("CRPLUS.CDF", 59_582, range("59582;1129;1117"), range("0.1;0.1;0.03"), 1, 1, 1),
    0.97519,
    1e-5,
  );
});

test("one correlation stands for every pair", async () => {
  expect(await es({ sectorCorr: 0.4 })).toBe(await es({ sectorCorr: range("1,0.4;0.4,1") }));
});

test.each([
  [{ sectors: range("0.7,0.5;0,1;1,0") }, /^sectors in row 1 has weights that sum to 1.2/],
  [{ sectors: range("1,0;0,50;1,0") }, /^sectors in row 2, column 2 is 50.*Did you mean 50%/],
  [{ sectors: range("1,0;0,1") }, /^sectors has 2 cells and exposure has 3/],
  [{ sectors: range("0.5;n/a;0.5"), sectorSd: 1 }, /^sectors in row 1 is 0.5, but must be a name/],
  [{ sectors: null, sectorSd: 1 }, /^sectors is blank/],
  [{ sectorSd: range("1;1;1") }, /^sector_sd has 3 values/],
  [{ sectors: range("0.2,0.3,0.5"), sectorSd: 2 }, /^sectors is one row of 3 cells, which may be/],
  [{ sectorSd: 50 }, /^sector_sd is 50.*Did you mean 50%/],
  [{ options: range("lgd_sd,30") }, /^lgd_sd is 30.*Did you mean 30%/],
  [{ sectorSd: -1 }, /^sector_sd is -1/],
  [{ ...NAMED, sectorSd: range("Steel,0.8") }, /^sectors in row 2 is "Banks", but sector_sd gives no volatility/],
  [{ ...NAMED, sectorSd: range("Steel,0.8;Banks,") }, /^sector_sd in row 2, column 2 is blank/],
  [{ ...NAMED, sectorSd: range("Steel,0.8;steel,1") }, /^sector_sd in row 2 lists "steel" again/],
  [{ ...NAMED, sectorSd: range("0.8;1.2") }, /^sector_sd must be one value, or two columns/],
  [
    { sectors: range("A;B;C"), sectorSd: 1, sectorCorr: range("1,0.1,0.2;0.1,1,0.3;0.2,0.3,1") },
    /^sector_corr follows/,
  ],
  [{ sectors: range("A;B;C"), sectorSd: 1, sectorCorr: -0.9 }, /^sector_corr is not positive semi-definite/],
  [{ sectorCorr: range("1,0,0;0,1,0;0,0,1") }, /^sector_corr is 3 × 3 cells, but must be 2 × 2/],
  [
    { exposure: range("100.0001;200;400"), options: range("loss_unit,1e-5") },
    /^loss_unit is 0.00001, which would need/,
  ],
  [{ exposure: range("100.0001;200;400"), options: range("loss_unit,1e-320") }, /^loss_unit is 1e-320/],
  [{ options: range("loss_unit,0") }, /^loss_unit is 0/],
  [
    { options: range("unit,1") },
    /^options in row 1 is "unit", but must be one of loss_unit, lgd_factor_sd, lgd_sd, lgd_min, lgd_max, variance, allocation/,
  ],
  [{ options: range("lgd_sd,0.1;lgd_sd,0.2") }, /^options in row 2 gives lgd_sd a second time/],
  [{ options: range("lgd_factor_sd,0.3;lgd_sd,0.3") }, /^options gives both lgd_factor_sd and lgd_sd/],
  [{ options: range("lgd_sd,0;lgd_factor_sd,0.3") }, /^options gives both lgd_factor_sd and lgd_sd/],
  [{ options: range("lgd_factor_sd,30") }, /^lgd_factor_sd is 30.*Did you mean 30%/],
  [{ options: range("lgd_factor_sd,1.1;lgd_min,0;lgd_max,2") }, /^lgd_factor_sd is 1.1, but must be at most 1 /],
  [{ options: 1000 }, /^options is 1 × 1 cells, but must be two columns/],
  [{ options: range("lgd_sd,0.3;lgd_max,2") }, /^lgd_min and lgd_max go together/],
  [{ options: range("lgd_sd,0.3;lgd_min,0;lgd_max,1") }, /^lgd_max is 1, but must be above 1/],
  [{ options: range("lgd_sd,1.1;lgd_min,0;lgd_max,2") }, /^lgd_sd is 1.1, but must be at most 1 /],
])("bad input names its argument: %j", async (changes, message) => {
  expectCellError(await es(changes), message);
});

test("the loss unit that a refusal proposes is accepted", async () => {
  const exposure = range("100.0001;200;400");
  const { message } = await es({ exposure, options: range("loss_unit,1e-5") });
  expectClose(
    await es({ exposure, options: [["loss_unit", /take (\S+) or more/.exec(message)[1]]] }),
    await es(),
    1e-4,
  );
});

test("the limits of the domain give the limiting values", async () => {
  for (const changes of [{ pd: 0 }, { lgd: 0 }, { exposure: 0 }, { pd: 0, sectorCorr: 0.5 }]) {
    expect([await es(changes), await on("CDF", 0, changes), await on("CDF", -1, changes)]).toEqual([0, 1, 0]);
  }
  expect(await on("VAR", 0.999, { pd: 1, sectors: range(",;,;,") })).toBe(350);
  expect(await on("CONTRIB", 0.999, { pd: 1 })).toEqual(column([0, 0, 0]));
  expect(await on("CDF", range("349.9,350"), { pd: 1 })).toEqual([[0, 1]]);
  expectClose(await on("CDF", 0, { sectorSd: 0 }), Math.exp(-0.08), 1e-14);
  expect(await on("CDF", 1e300)).toBe(1);
  expect(await call("COMPARE.ES", 0.999, 0.02, 0, range("vasicek,logit,gamma"))).toEqual([[0.02, 0.02, 0.02]]);
  expect(await call("COMPARE.QUANTILE", range("0.7,0.9"), 0.2, 0.4, range("vasicek;logit"))).toEqual(range("0,1;0,1"));
  expectCellError(await call("COMPARE.ES", 0.999, 0.2, 0.5, "logit"), /^sd is 0.5/);
  expectCellError(await call("CRPLUS.MATCH", 0.999, 0.01, 0.1, 50), /^obligors is 50/);
});

test("contributions follow the input, with a line for each confidence level", async () => {
  const book = { exposure: range("EAD;100;0;400"), pd: range("PD;0.05;0;0.01"), sectors: 1, sectorSd: 1 };
  const down = await on("CONTRIB", range("0.99,0.999,2"), book);
  expect(down.map((row) => row.map((cell) => typeof cell))).toEqual(
    range("string,string,string;number,number,object;string,string,string;number,number,object"),
  );
  expectClose(down[1][1] + down[3][1], await on("EC", 0.999, book), 1e-12);
  const across = { ...book, exposure: transposed(book.exposure), pd: transposed(book.pd) };
  expect(await on("CONTRIB", range("0.99,0.999,2"), across)).toEqual(transposed(down));
});

test("one LGD factor matches itself, however sector_corr is left blank", async () => {
  const { exposure, pd, lgd, sectors, sectorSd } = BOOK;
  for (const blank of [0, "", null]) {
    expectClose(await call("CRPLUS.LGDSD", exposure, pd, lgd, sectors, sectorSd, blank, 1, 0.09), 0.3, 1e-13);
  }
  const refusal = await call("CRPLUS.LGDSHARE", exposure, pd, lgd, sectors, sectorSd, 0, sectors, range("1,2;2,1"));
  expectCellError(refusal, /^lgd_cov is not positive semi-definite/);
});

test("NPL.FIT recovers the parameters of seeded changes", async () => {
  const { normal } = seeded(3);
  const years = Array.from({ length: 1500 }, () => {
    const common = normal();
    return Array.from({ length: 100 }, () => 0.02 + 0.13 * (0.5 * common + Math.sqrt(0.75) * normal()));
  });
  const [[mean, sd, rho]] = await call("NPL.FIT", years);
  expectClose(mean, 0.02, 0, 0.005);
  expectClose(sd, 0.13, 0.02);
  expectClose(rho, 0.25, 0, 0.02);
});

test("NPL.FIT takes a provision that never changed, and loans that enter or leave", async () => {
  // The third column leaves rho at 1/2. The squared deviations from the years' means sum to 0 + 2 + 2 over 9 cells.
  const [constant] = await call("NPL.FIT", range("1,1,1;2,3,1;3,2,1"));
  [15 / 9, Math.sqrt(4 / 9 / 0.5), 0.5].forEach((expected, i) => expectClose(constant[i], expected, 1e-14));

  const { normal } = seeded(5);
  const years = Array.from({ length: 300 }, (_, year) => {
    const common = normal();
    const change = () => 0.01 + 0.13 * (0.5 * common + Math.sqrt(0.75) * normal());
    return Array.from({ length: 120 }, (_, loan) => (Math.abs(year - 75 * (loan % 5)) < 120 ? change() : ""));
  });
  const [[mean, sd, rho]] = await call("NPL.FIT", years);
  expectClose(mean, 0.01, 0, 0.012);
  expectClose(sd, 0.13, 0.05);
  expectClose(rho, 0.25, 0, 0.05);
});

test("NPL.FIT follows its equations on a small table, and says why it cannot", async () => {
  // The columns correlate at 1/2, and the squared deviations from the years' means sum to 1 over 6 cells.
  const [fit] = await call("NPL.FIT", range("A,B;1,1;2,3;,;3,2"));
  [2, Math.sqrt(1 / 3), 0.5].forEach((expected, i) => expectClose(fit[i], expected, 1e-14));
  expectCellError(await call("NPL.FIT", range("1,5;2,5")), /^changes has no two loans that both vary/);
  expectCellError(await call("NPL.FIT", range("1;2;3")), /^changes must have at least two/);
  expectCellError(
    await call("NPL.FIT", range("2019,0.1,0;2020,0,0.2;2021,0.3,0.1")),
    /^changes in column 1 looks like years/,
  );
  expectCellError(await call("NPL.VAR", 0.999, 100, 0.01, 13, 0.25), /^sd is 13.*Did you mean 13%/);
});

test.each([
  ["vasicek", "logit", 0.949],
  ["vasicek", "gamma", 0.9338],
  ["logit", "gamma", 0.8865],
])("the tail agreement of %s and %s is near that of Koyluoglu and Hickman (1998)", async (first, second, printed) => {
  expectClose(await call("COMPARE.TAIL", 0.0116, 0.009, first, second), printed, 0, 0.005);
});
