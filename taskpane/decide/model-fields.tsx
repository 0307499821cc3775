// The simulation's settings as the optimiser shows and reads them.
import type { ReactNode } from "react";
import { type ReportRecord, runRecord } from "../../reports/run/record";
import type { SimulationSettings } from "../../src/models/monte-carlo/settings";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { simulationSettingsOf } from "../../src/runs/engines/simulation";
import { SETTINGS } from "../../src/runs/settings/table";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { FORM_SETTINGS } from "../run/run-fields";
import { type RunForm, useRunForm } from "../run/use-run-form";
import { FormField } from "../ui/form-field";
import { Fold, Note } from "../ui/layout";

/** The others say what a run should report, which the optimiser settles for itself. */
const OF_THE_MODEL = FORM_SETTINGS.filter(
  (name) => SETTINGS[name].group !== "Capital and contributions" && name !== "confidence" && name !== "precision",
);

const useModelForm = (): RunForm => useRunForm("simulation", { only: OF_THE_MODEL });

export interface Simulated {
  readonly portfolio: Portfolio;
  readonly settings: SimulationSettings;
  readonly record: ReportRecord;
}

/** Gives a reader of the portfolio and of the simulation's settings as they stand, for one confidence level. */
export function useSimulated(): (confidence: number) => Promise<Simulated> {
  const { readInput } = usePortfolio();
  const form = useModelForm();
  return async (confidence) => {
    const input = await readInput({ ...(await form.read()), confidence: [confidence] });
    return {
      portfolio: input.portfolio,
      settings: simulationSettingsOf(input.settings),
      record: runRecord({ ...input, engine: "simulation" }),
    };
  };
}

export function ModelFields(): ReactNode {
  const form = useModelForm();
  return (
    <Fold title="Simulation" changed={[form.inView, ...Object.values(form.folds)].flat().some(form.isChanged)}>
      <Note>These settings, and the rest of the model, are those of the simulation on the Run tab.</Note>
      {form.inView.map((name) => (
        <FormField key={name} form={form} name={name} />
      ))}
    </Fold>
  );
}
