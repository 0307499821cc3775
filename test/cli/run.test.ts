import { expectClose } from "../support/close";
import { obligor } from "../support/command-line";

test.each([
  [["--help"], /obligor simulate FILE/],
  [["help", "serve"], /--port N/],
  [["simulate", "-h"], /--sector-correlation X/],
  [["call", "--help"], /VASICEK.QUANTILE/],
  [["call", "vasicek.quantile", "--help"], /VASICEK.QUANTILE\(confidence, pd, rho, \[lgd\]/],
  [["--version"], /^\d+\.\d+\.\d+$/],
])("%j prints its help", async (args, text) => {
  expect(await obligor(args)).toEqual({ code: 0, out: expect.stringMatching(text), err: "" });
});

test.each([
  [[], /obligor serve/],
  [["simulte"], /no command "simulte". Did you mean simulate/],
  [["call"], /needs the name of a function/],
  [["call", "VASICEK.QUANTLE"], /Did you mean VASICEK.QUANTILE/],
  [["call", "VASICEK.QUANTILE", "[1,"], /not an array/],
  [["serve", "--port", "70000"], /--port is 70000, but must be a whole number from 0 to 65,535/],
  [["serve", "--cert", "a.pem"], /without --key/],
  [["serve", "8080"], /only flags/],
])("%j is a wrong command line", async (args, message) => {
  expect(await obligor(args)).toEqual({ code: 2, out: "", err: expect.stringMatching(message) });
});

test("serve refuses a certificate that is none", async () => {
  const { code, err } = await obligor(["serve", "--port", "0", "--cert", __filename, "--key", __filename]);
  expect([code, err]).toEqual([1, expect.stringMatching(/not a certificate/)]);
});

describe("call", () => {
  test("prints a value", async () => {
    expectClose(Number((await obligor(["call", "VASICEK.QUANTILE", "0.999", "1%", "0.2"])).out), 0.145525, 1e-5);
  });

  test("takes arrays and omitted arguments, and prints rows", async () => {
    const args = ["call", "VASICEK.QUANTILE", "{0.5;0.9}", "[[0.01,0.02]]", "0", "", "100"];
    const rows = (await obligor(args)).out.split("\n").map((line) => line.split("\t").map(Number));
    expect(rows).toEqual(Array(2).fill([expect.closeTo(1, 12), expect.closeTo(2, 12)]));
    expect(JSON.parse((await obligor([...args, "--json"])).out)).toEqual(rows);
  });

  test("takes a negative number for an argument, and fails on a cell error", async () => {
    const { code, out, err } = await obligor(["call", "VASICEK.QUANTILE", "0.999", "-0.01", "0.2"]);
    expect([code, out, err]).toEqual([1, "", expect.stringMatching(/#VALUE! pd is -0.01/)]);
  });
});
