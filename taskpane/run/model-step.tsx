// The choice of the engine, and the view that goes with it.
import type { ReactNode } from "react";
import type { Run } from "../../src/runs/run";
import { FormField } from "../ui/form-field";
import { Section, Stack } from "../ui/layout";
import { ComparisonView } from "./comparison-view";
import { RunView } from "./run-view";
import { SettingsFiles } from "./settings-files";
import { useEngine, useEngineForm } from "./use-run-form";

/** The second step of a run. Each model's view stays mounted, so that its results outlast a look at another. */
export function ModelStep({ onRun }: { onRun(run: Run): void }): ReactNode {
  const [form, engine] = [useEngineForm(), useEngine()];
  const [compares, isGamma] = [form.text("engine") === "comparison", engine === "creditrisk-plus"];
  return (
    <Section title="2. Model">
      <FormField form={form} name="engine" />
      <Stack hidden={compares || isGamma}>
        <RunView engine={isGamma ? "auto" : engine} onRun={onRun} />
      </Stack>
      <Stack hidden={!isGamma}>
        <RunView engine="creditrisk-plus" onRun={onRun} />
      </Stack>
      <Stack hidden={!compares}>
        <ComparisonView />
      </Stack>
      <Stack hidden={compares}>
        <SettingsFiles engine={engine} />
      </Stack>
    </Section>
  );
}
