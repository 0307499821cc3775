import fc from "fast-check";
import { shifted, writtenNumber } from "../../src/import/cells/written-number";

test.each([
  ["1.5%", 0.015],
  ["1,5 %", 0.015],
  ["1,1\u00a0%", 0.011],
  ["150 bp", 0.015],
  ["15‰", 0.015],
  [".5", 0.5],
  ["0,123", 0.123],
  ["1.234,56", 1234.56],
  ["1,234.56", 1234.56],
  ["1.234.567", 1234567],
  ["1\u202f234\u202f567,8", 1234567.8],
  ["1'234.50", 1234.5],
  ["12,34,567", 1234567],
  ["1.234,-", 1234],
  ["€ 1.234,56", 1234.56],
  ["US$1,234.5", 1234.5],
  ["1234 EUR", 1234],
  ["Fr. 1’200.–", 1200],
  ["-$12", -12],
  ["$(1,234.50)", -1234.5],
  ["1.234,56-", -1234.56],
  ["−4,66E-10", -4.66e-10],
  ["1.234E+05", 123400],
  ["+7", 7],
  ["１２．５", 12.5],
  ["1,234 %", 0.01234],
])("%s is %d", (text, value) => {
  expect(writtenNumber(text)).toMatchObject({ value });
  expect(writtenNumber(text).ambiguous).toBeFalsy();
});

test.each(["1.234", "12,500", "€250.000", "-1,234"])("%s depends on the decimal mark", (text) => {
  expect(writtenNumber(text).ambiguous).toBe(true);
});

test.each([
  "",
  "-",
  "%",
  "1.5m",
  "100 MIO",
  "31.12.2027",
  "2027-03-31",
  "1-2",
  "1,2,3",
  "12 34",
  "0x10",
  "<0.01",
  "L7",
  "1e",
])("%s is no number", (text) => expect(writtenNumber(text)).toBeUndefined());

test("an amount comes back from the way any locale writes it", () => {
  const locales = ["en-US", "de-DE", "de-CH", "fr-FR", "en-IN", "sv-SE", "nl-NL", "pt-BR"];
  const formats = locales.map((locale) => new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }));
  fc.assert(
    fc.property(fc.integer({ min: -1e12, max: 1e12 }), fc.constantFrom(...formats), (cents, format) => {
      expect(writtenNumber(format.format(cents / 100))).toMatchObject({ value: cents / 100, currency: "EUR" });
    }),
    { numRuns: 500 },
  );
});

test("a shift of the decimal point gives the double that the decimal would", () => {
  expect([shifted(1.1, -2), shifted(1.005, 3), shifted(3e-7, -2)]).toEqual([0.011, 1005, 3e-9]);
});
