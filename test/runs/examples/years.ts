// For each setting of the years ahead, a change that must show in the result: [what it needs beside it, its value].
const matrix = (rowNames, columnNames, values) => ({ rowNames, columnNames, values });

const GDP = [2.1, 0.8, -1.2, 1.5, 3, 2.4, 0.1, 1.1, 1.9, -0.4];
const DEFAULTS = [12, 20, 31, 15, 9, 11, 24, 17, 13, 28];
const history = (shift) =>
  matrix(
    GDP.map((_, year) => String(2015 + year)),
    ["GDP", "Defaults", "Obligors"],
    GDP.map((growth, year) => [growth, DEFAULTS[(year + shift) % 10], 1000]),
  );
const FITTED = { family: "cpv", years: 2, macroHistory: history(0) };
const FACTORS = ["GDP", "Jobless"];
const processes = (lag) =>
  matrix(
    FACTORS,
    ["Constant", "Lag 1", "Shock SD"],
    [
      [1, lag, 1.5],
      [3, 0.5, 1],
    ],
  );
const GIVEN = {
  family: "cpv",
  years: 2,
  macroProcesses: processes(0.4),
  macroCoefficients: matrix(["Intercept", ...FACTORS], ["Estimate"], [[-4], [-0.3], [0.2]]),
};

export const YEARS_EXAMPLES = {
  pdCurves: [
    { years: 2 },
    matrix(
      ["A", "B"],
      ["1", "2"],
      [
        [0.02, 0.08],
        [0.05, 0.07],
      ],
    ),
  ],
  persistence: [{ years: 3 }, 0.8],
  macroHistory: [FITTED, history(1)],
  macroOrder: [FITTED, 1],
  macroCoefficients: [FITTED, matrix(["", ""], [""], [[-4], [-0.6]])],
  macroProcesses: [GIVEN, processes(0.8)],
  macroCorrelation: [
    GIVEN,
    matrix(FACTORS, FACTORS, [
      [1, -0.7],
      [-0.7, 1],
    ]),
  ],
  macroStart: [GIVEN, matrix([""], FACTORS, [[-4, 9]])],
  macroPds: [GIVEN, "segment"],
  band: [{}, "uniform"],
};
