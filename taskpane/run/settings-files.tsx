// The pane's controls for saving and loading a run's settings.
import { Button, Field, Textarea } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { readRecord } from "../../reports/run/record";
import { InputError, isInputError } from "../../src/core/input-error";
import { chooseEngine, ENGINES } from "../../src/runs/run";
import { BY_KEY, readSettingsFile, settingsFileText } from "../../src/runs/settings/file";
import { idleWarnings, resolveSettings } from "../../src/runs/settings/resolve";
import type { EngineChoice } from "../../src/runs/settings/setting";
import type { GivenSettings } from "../../src/runs/settings/table";
import { download } from "../download";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { useSettings } from "../settings/store";
import { sourceOf } from "../sources";
import { Fold, Note, Row } from "../ui/layout";
import { SourcePicker } from "../ui/source-picker";
import { JobStatus } from "./job-status";
import { useRunSettings } from "./run-settings";
import { useJob } from "./use-job";
import { useRunForm } from "./use-run-form";
import { withSettings } from "./with-settings";

const FILE_NAME = "obligor-settings.json";

/** Saves the settings of a run to a file, and loads them from a file or from an earlier report. */
export function SettingsFiles({ engine }: { engine: EngineChoice }): ReactNode {
  const { workbook } = useHost();
  const { store } = useSettings();
  const { source, readInput } = usePortfolio();
  const readSettings = useRunSettings(useRunForm(engine));
  const job = useJob();
  const [saved, setSaved] = useState<string>();
  const [report, setReport] = useState("");
  const picker = useRef<HTMLInputElement>(null);

  async function save(): Promise<string> {
    const text = settingsFileText((await readInput(await readSettings())).settings);
    setSaved(text);
    download(text, FILE_NAME, "application/json");
    return `The settings went to ${FILE_NAME}. If no download began, copy them from the box.`;
  }

  function load(given: GivenSettings): string {
    if (source === "") throw new InputError("Choose the portfolio first: the settings hold answers about its table.");
    const settings = resolveSettings(given, BY_KEY);
    store.update((old) => withSettings(old, source, settings));
    setSaved(undefined);
    return ["The settings are loaded.", ...idleWarnings(given, BY_KEY)].join(" ");
  }

  async function loadReport(): Promise<string> {
    const place = sourceOf(report);
    if (!place) throw new InputError("Choose the sheet of the report first.");
    const recorded = readRecord(await workbook.readTable(place));
    const loaded = load(recorded.settings);
    try {
      const { name, portfolio, settings } = await readInput(recorded.settings);
      if (ENGINES[chooseEngine(portfolio, settings).engine].fingerprint(portfolio, settings) === recorded.fingerprint) {
        return `${loaded} The inputs still match the report's fingerprint, so a run will repeat its figures.`;
      }
      const cause =
        name === recorded.portfolio
          ? `${name} has changed since`
          : `it was made from ${recorded.portfolio}, and ${name} is chosen`;
      return `${loaded} The inputs do not match the report's fingerprint: ${cause}.`;
    } catch (error) {
      if (!isInputError(error)) throw error;
      return `${loaded} The inputs do not match the report's fingerprint. ${error.message}`;
    }
  }

  return (
    <Fold title="Save or load settings">
      <Note>
        A settings file holds the model, the side tables and your answers. The command line and the library read it too.
      </Note>
      <Row>
        <Button onClick={() => void job.start("Saving", save)}>Save to a file</Button>
        <Button onClick={() => picker.current?.click()}>Load a file</Button>
      </Row>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,application/json"
        aria-label="Settings file"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void job.start("Loading", async () => load(readSettingsFile(await file.text())));
          target.value = ""; // or the same file could not be chosen again
        }}
      />
      <SourcePicker label="Earlier report" none="Choose its sheet" value={report} onChange={setReport} />
      <Row>
        <Button onClick={() => void job.start("Reading the report", loadReport)}>Load its settings</Button>
      </Row>
      <JobStatus job={job} />
      {saved && (
        <Field label="The settings as saved">
          <Textarea readOnly rows={6} value={saved} />
        </Field>
      )}
    </Fold>
  );
}
