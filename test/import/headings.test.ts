import { readHeading } from "../../src/import/cells/headings";

test.each([
  ["id", ["ID", "Loan ID", "loan_id", "LoanId", "Facility No.", "Loan #", "Konto-Nr.", "Name"]],
  [
    "exposure",
    ["EAD", "EaD (EUR)", "Exposure at default (EAD)", "Current balance", "Outstanding amount", "Saldo in T€"],
  ],
  ["exposure", ["EAD '000", "Exposure 31.12.2026", "Balance ($m)", "Loan amount", "Restschuld EUR", "EAD_TEUR"]],
  ["pd", ["PD", "PD (%)", "pd_1y", "12M PD", "Probability of\nDefault (PD)", "Ausfallwahrscheinlichkeit", "PD TTC"]],
  ["lgd", ["LGD", "Loss given default", "Downturn LGD", "Verlustquote in %"]],
  ["recovery", ["Recovery", "Recovery rate", "Erlösquote"]],
  ["rho", ["ρ", "Asset correlation", "Korrelation", "R²"]],
  ["sector", ["Sector", "Industry code", "Branche"]],
  ["client", ["Customer ID", "Borrower name", "Kreditnehmer"]],
  ["lgdSd", ["lgd_sd", "LGD std. dev."]],
  ["passThrough", ["pass_through", "Pass-through"]],
  ["maturity", ["Maturity (years)", "Restlaufzeit in Monaten", "Years to maturity"]],
  ["rate", ["Interest rate", "Zinssatz p.a."]],
  ["assetClass", ["asset_class", "Exposure class"]],
])("%s goes by %j", (field, headers) => {
  expect(headers.map((header) => readHeading(header).field)).toEqual(headers.map(() => field));
});

test.each([
  "Stressed PD",
  "Lifetime PD",
  "PD 5y",
  "PD (5 years)",
  "PD x LGD",
  "Exposure (%)",
  "Recovery (EUR)",
  "Maturity date",
  "Risk weight",
  "Factor loading",
  "Sector correlation",
])("%s is not taken for any field", (header) => expect(readHeading(header).field).toBeUndefined());

test.each([
  ["Undrawn amount", "undrawn"],
  ["IFRS 9 stage", "stage"],
  ["PD at origination (%)", "pdAtOrigination"],
  ["External rating", "externalRating"],
  ["Current LTV", "ltv"],
])("%s is the regulatory column %s", (header, field) => expect(readHeading(header).field).toBe(field));

test.each([
  ["PD [%]", "percent"],
  ["PD in Prozent", "percent"],
  ["pd_bps", "bp"],
  ["PD (basis points)", "bp"],
  ["PD (1 year)", undefined],
  ["Laufzeit (Monate)", "months"],
])("%s is in %s", (header, unit) => expect(readHeading(header).unit).toBe(unit));
