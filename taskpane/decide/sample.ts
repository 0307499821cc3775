// The sample portfolio comes with scenarios, an earlier tape and a new loan, so that each job can be tried at once.
import { SAMPLE_NAME } from "../../reports/samples/sample-portfolio";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { sourceOf } from "../sources";

/** Whether the chosen portfolio is the sample, or a second copy of it. */
export function useIsSample(): boolean {
  const place = sourceOf(usePortfolio().source);
  return place?.kind === "sheet" && place.name.replace(/ \d+$/, "") === SAMPLE_NAME;
}
