// The settings of the Run tab as they bear on the chosen portfolio, for every view that runs an engine.
import type { ReactNode } from "react";
import { listed } from "../../src/portfolio/names";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { groupingHeader } from "../../src/runs/grouping";
import { HEADERS } from "../../src/runs/settings/kinds";
import type { GivenSettings } from "../../src/runs/settings/table";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { Choice } from "../ui/choice";
import { Note } from "../ui/layout";
import { type RunForm, useEngine, useRunForm } from "./use-run-form";

const LABEL = "Capital by";

/** The form outlasts the choice of a table, so it may hold a grouping that this table lacks. That one is passed over. */
function withGroupingsOf(portfolio: Portfolio | undefined, given: GivenSettings): GivenSettings {
  if (!portfolio || !given.groupBy?.length) return given;
  const groupBy = given.groupBy.filter((name) => groupingHeader(portfolio, name) !== undefined);
  return { ...given, groupBy: groupBy.length > 0 ? groupBy : undefined };
}

/** Reads what the Run tab would run, with its side tables afresh. */
export function useRunSettings(form?: RunForm): () => Promise<GivenSettings> {
  const chosen = useRunForm(useEngine());
  const { reading } = usePortfolio();
  return async () => withGroupingsOf(reading?.portfolio, await (form ?? chosen).read());
}

/** Picks the first grouping, which the report's summary shows, from the portfolio's columns. */
export function GroupingChoice({ form }: { form: RunForm }): ReactNode {
  const portfolio = usePortfolio().reading?.portfolio;
  const headers = Object.keys(portfolio?.groupings ?? {});
  if (!portfolio || headers.length === 0 || form.text("contributions") !== "yes") return null;

  const typed = form.text("groupBy").trim();
  const wanted = HEADERS.parse(typed, LABEL);
  const lacking = wanted.filter((name) => groupingHeader(portfolio, name) === undefined);
  const found = wanted.flatMap((name) => groupingHeader(portfolio, name) ?? []);
  const isNone = typed !== "" && wanted.length === 0;
  const first = isNone ? "" : (found[0] ?? groupingHeader(portfolio, "sector") ?? "");
  const choose = (header: string): void =>
    form.set("groupBy", HEADERS.format(header ? [...new Set([header, ...found.slice(1)])] : []));
  return (
    <>
      <Choice
        label={LABEL}
        value={first}
        options={[...headers.map((header) => [header, header] as const), ["", "No grouping"]]}
        onChange={choose}
      />
      {lacking.length > 0 && <Note>This table cannot be grouped by {listed(lacking)}, so that is passed over.</Note>}
    </>
  );
}
