// A formula as an xlsx file stores it, which is not as it is typed.
import { findFunction } from "../../functions/catalog";
import { sheetPrefix } from "../../src/import/grid";

/** What stands before the id of an add-in's function. */
export const ADD_IN_PREFIX = "_xldudf_";

/** The functions that came after Excel 2007. Without their prefix they give #NAME? until they are entered again. */
const LATER_FUNCTIONS = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND BITLSHIFT
  BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT
  CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P COVARIANCE.S CSC CSCH
  DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV F.INV.RT F.TEST FLOOR.MATH
  FLOOR.PRECISE FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV GAMMALN.PRECISE GAUSS GROUPBY HSTACK HYPGEOM.DIST
  IFNA IFS IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST
  LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST
  NORM.S.INV NUMBERVALUE PDURATION PERCENTILE.EXC PERCENTILE.INC PERCENTOF PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA
  PHI PIVOTBY POISSON.DIST QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ REDUCE REGEXEXTRACT REGEXREPLACE
  REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SKEW.P SORTBY STDEV.P STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV
  T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT
  VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR Z.TEST`.split(/\s+/),
);

/** A text, a sheet's name with its "!", a name or an address, or any one other character. */
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'!|[\p{L}\d_.$]+!?|\S|\s+/gu;

function storedName(typed: string): string {
  const [name, ours] = [typed.toUpperCase(), findFunction(typed)];
  if (ours) return ADD_IN_PREFIX + ours.id;
  if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}`;
  return LATER_FUNCTIONS.has(name) ? `_xlfn.${name}` : name;
}

/** The names that LET and LAMBDA declare, in upper case. */
function variablesOf(tokens: readonly string[]): Set<string> {
  const words = tokens.filter((token) => token.trim()).map((token) => token.toUpperCase());
  const variables = new Set<string>();
  const calls: { name: string; argument: number }[] = [];
  words.forEach((word, i) => {
    const call = calls.at(-1);
    if (word === "(" || word === "{") calls.push({ name: words[i - 1], argument: 0 });
    else if (word === ")" || word === "}") calls.pop();
    else if (word === "," && call) {
      if (call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0)) variables.add(words[i - 1]);
      call.argument++;
    }
  });
  return variables;
}

/** `sheetNames` has the file's name for each sheet whose own name Excel would refuse. */
export function storedFormula(formula: string, sheetNames: ReadonlyMap<string, string> = new Map()): string {
  const tokens: string[] = formula.replace(/^=/, "").match(TOKEN) ?? [];
  const variables = variablesOf(tokens);
  const stored = tokens.map((token, i) => {
    if (token.endsWith("!")) {
      const name = sheetNames.get(token.replace(/^'|'?!$/g, "").replaceAll("''", "'"));
      return name ? sheetPrefix(name) : token;
    }
    if (!/^[\p{L}_]/u.test(token)) return token;
    const isColumn = tokens[i - 1] === ":" || tokens[i + 1] === ":";
    if (variables.has(token.toUpperCase()) && !isColumn) return `_xlpm.${token}`;
    return tokens[i + 1] === "(" ? storedName(token) : token;
  });
  return stored.join("");
}
