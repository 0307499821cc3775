import type { ReactNode } from "react";
import { bookItems, VERSION_ITEM } from "../../reports/run/report-parts";
import type { Item } from "../../reports/sheet";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { SimulationSettings } from "../../src/models/monte-carlo/settings";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/book";
import { settingItems } from "../settings/record";
import { readSettings } from "../simulation/read-settings";
import { mainSettings, settingsInUse, type SimulationForm, type SimulationSetting, useSimulationForm } from "../simulation/simulation-form";
import { FormField } from "../ui/form-field";
import { Fold, Note } from "../ui/layout";

/** They say what a run should report, which what-if and the optimiser settle for themselves. */
const OF_THE_REPORT: readonly SimulationSetting[] = [
  "confidence",
  "firstLoss",
  "contributions",
  "groupBy",
  "precision",
];

const bears = (name: SimulationSetting): boolean => !OF_THE_REPORT.includes(name);
const allSettings = (form: SimulationForm): SimulationSetting[] => settingsInUse(form).filter(bears);

export interface Simulated {
  readonly book: ImportedPortfolio;
  readonly settings: SimulationSettings;
  /** The lines of a report that record both. */
  readonly record: readonly Item[];
}

/** Gives a reader of the portfolio and of the simulation's settings as they stand. */
export function useSimulated(): () => Promise<Simulated> {
  const { workbook } = useHost();
  const { readBook } = usePortfolio();
  const form = useSimulationForm();
  return async () => {
    const book = await readBook({ needsRho: form.text("dependence") !== "gamma" });
    const settings = await readSettings(form, book.portfolio, workbook);
    return { book, settings, record: [...bookItems(book), ...settingItems(form, allSettings(form)), VERSION_ITEM] };
  };
}

export function ModelFields(): ReactNode {
  const form = useSimulationForm();
  return (
    <Fold title="Simulation" changed={allSettings(form).some(form.isChanged)}>
      <Note>These settings, and the rest of the model, are those of the simulation on the Run tab.</Note>
      {mainSettings(form)
        .filter(bears)
        .map((name) => (
          <FormField key={name} form={form} name={name} />
        ))}
    </Fold>
  );
}
