// The Decide tab: the choice of an analysis, and its view.
import type { ReactNode } from "react";
import type { Run } from "../../src/runs/run";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { InsertButton } from "../run/insert-button";
import { choiceSetting } from "../settings/field";
import { useSettings } from "../settings/store";
import { useForm } from "../settings/use-form";
import { sourceKey, sourceLabel, sourceOf } from "../sources";
import { FormField } from "../ui/form-field";
import { Note, Row, Section, Stack } from "../ui/layout";
import { CockpitView } from "./cockpit-view";
import { formId } from "./decide-form";
import { EXAMPLE_BOUNDS, EXAMPLE_SETTINGS, examplePortfolio } from "./example";
import { MovementView } from "./movement-view";
import { OptimiserView } from "./optimiser-view";
import { StressView } from "./stress-view";
import { WhatIfView } from "./what-if-view";

const SETTINGS = {
  question: choiceSetting("Analysis", {
    cockpit: "Cockpit: where is the risk?",
    stress: "Stress test: what if times get worse?",
    movement: "Movement: why did capital change?",
    "what-if": "What-if: a new loan, or one change",
    optimiser: "Optimiser: which mix is safest?",
  }),
};

export function Decide({ lastRun }: { lastRun?: Run }): ReactNode {
  const { source } = usePortfolio();
  const { store } = useSettings();
  const form = useForm("decide", SETTINGS);
  const question = form.text("question");
  const place = sourceOf(source);
  const ownRun = place && lastRun?.name === sourceLabel(place) ? lastRun : undefined;

  function openExample(name: string): void {
    const key = sourceKey({ kind: "sheet", name });
    const forms = {
      [formId("decide", key)]: EXAMPLE_SETTINGS,
      [formId("optimiser", key)]: EXAMPLE_BOUNDS,
      decide: { question: "cockpit" },
    };
    store.update((old) => ({ ...old, source: key, forms: { ...old.forms, ...forms } }));
  }

  return (
    <Section title="2. Question">
      <Stack hidden={!place}>
        <FormField form={form} name="question" />
        <Stack hidden={question !== "cockpit"}>
          <CockpitView lastRun={ownRun} />
        </Stack>
        <Stack hidden={question !== "stress"}>
          <StressView />
        </Stack>
        <Stack hidden={question !== "movement"}>
          <MovementView />
        </Stack>
        <Stack hidden={question !== "what-if"}>
          <WhatIfView />
        </Stack>
        <Stack hidden={question !== "optimiser"}>
          <OptimiserView />
        </Stack>
      </Stack>
      <Note>
        {!place &&
          "Choose a portfolio to see its limits, stress it, explain its movement, try a change or optimise it. "}
        The worked example has ten rating grades, with limits and rates filled in.
      </Note>
      <Row>
        <InsertButton action="Insert the worked example" build={examplePortfolio} onWritten={openExample} />
      </Row>
    </Section>
  );
}
