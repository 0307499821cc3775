// Matches the portfolio's countries to the table of country PDs, for country risk (Wehrspohn 2002, I.B.7).
import { requiredIn } from "../../../portfolio/names";
import { nameKey, type Portfolio } from "../../../portfolio/portfolio";
import type { CountryRisk } from "../settings";

export const COUNTRY_TABLE = "The table of country PDs";

/** The countries of a portfolio that can default. */
export interface Countries {
  readonly pd: Float64Array;
  /** Each row's country, or −1 for a row at home, with no country, or in a country whose PD is 0. */
  readonly ofRow: Int32Array;
}

/** A name such as "Korea, Republic of" is not split at its comma. */
export function homeCountries({ country }: Portfolio, { pd, home = "" }: CountryRisk): string[] {
  const known = new Set([...(country?.names ?? []), ...pd.names].map(nameKey));
  const split = (text: string, mark: string): string[] => (known.has(nameKey(text)) ? [text] : text.split(mark));
  return split(home, ";")
    .flatMap((part) => split(part, ","))
    .map((name) => name.trim())
    .filter(Boolean);
}

export function countriesOf(portfolio: Portfolio, risk: CountryRisk | undefined): Countries | undefined {
  const { country } = portfolio;
  if (!country || !risk) return undefined;
  const atHome = new Set(["", ...homeCountries(portfolio, risk).map(nameKey)]);
  const abroad = country.names.filter((name) => !atHome.has(nameKey(name)));
  const entries = requiredIn(COUNTRY_TABLE, risk.pd.names, abroad);
  const risky = [...new Set(entries)].filter((entry) => risk.pd.values[entry] > 0);
  const numbers = new Map(abroad.map((name, i) => [name, risky.indexOf(entries[i])]));
  const ofLabel = country.names.map((name) => numbers.get(name) ?? -1);
  return {
    pd: Float64Array.from(risky, (entry) => risk.pd.values[entry]),
    ofRow: country.index.map((label) => ofLabel[label]),
  };
}
