// What stress tests, movement and what-if take from the Run tab: its engine, its model and its definition of capital.
import type { ReactNode } from "react";
import type { GivenSettings } from "../../src/runs/settings/table";
import { GroupingChoice, useRunSettings } from "../run/run-settings";
import { useEngine, useRunForm } from "../run/use-run-form";
import { Note } from "../ui/layout";

/** With contributions, for the segments. They change no total. */
export function useAllocatingSettings(): () => Promise<GivenSettings> {
  const read = useRunSettings();
  return async () => ({ ...(await read()), contributions: true });
}

export function RunGrouping(): ReactNode {
  return <GroupingChoice form={useRunForm(useEngine())} />;
}

export function RunTabNote(): ReactNode {
  return <Note>The engine, the model and the definition of capital are those of the Run tab.</Note>;
}
