// The bar above the grid, with the commands for files and their messages.
import {
  Button,
  Caption1,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  DialogTrigger,
  FluentProvider,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  Spinner,
  Text,
  tokens,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../src/core/input-error";
import type { Notice } from "./notice";
import type { SaveState } from "./storage/autosave";

export interface TopBarProps {
  readonly dark: boolean;
  readonly calculating: boolean;
  readonly saveState: SaveState;
  open(file: File): Promise<Notice>;
  save(): Promise<Notice>;
  download(): Promise<Notice>;
  toggleFilter(): void;
  startAfresh(): Promise<void>;
}

const useStyles = makeStyles({
  bar: { display: "flex", flexWrap: "wrap", alignItems: "center", columnGap: "4px", padding: "4px 12px" },
  name: { margin: "0 16px 0 4px" },
  status: {
    display: "flex",
    alignItems: "center",
    gap: "8px",
    margin: "0 8px 0 auto",
    color: tokens.colorNeutralForeground3,
  },
  button: { minWidth: 0, fontWeight: tokens.fontWeightRegular },
});

function NoticeBar({ intent, text, actions = {} }: Notice): ReactNode {
  return (
    <MessageBar intent={intent} shape="square" role={intent === "success" ? "status" : "alert"}>
      <MessageBarBody>{text}</MessageBarBody>
      <MessageBarActions>
        {Object.entries(actions).map(([label, act]) => (
          <Button key={label} size="small" onClick={act}>
            {label}
          </Button>
        ))}
      </MessageBarActions>
    </MessageBar>
  );
}

function StartAfresh({ onConfirm }: { onConfirm(): void }): ReactNode {
  return (
    <Dialog modalType="alert">
      <DialogTrigger disableButtonEnhancement>
        <Button appearance="subtle" className={useStyles().button}>
          Start afresh
        </Button>
      </DialogTrigger>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>Start afresh?</DialogTitle>
          <DialogContent>
            This deletes every sheet and the pane’s settings from this browser, and brings back the sample portfolio. It
            cannot be undone, so first save the workbook if you want to keep it.
          </DialogContent>
          <DialogActions>
            <DialogTrigger disableButtonEnhancement>
              <Button>Cancel</Button>
            </DialogTrigger>
            <DialogTrigger disableButtonEnhancement>
              <Button appearance="primary" onClick={onConfirm}>
                Delete everything
              </Button>
            </DialogTrigger>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

/** A file may be dropped anywhere on the page. */
function useDroppedFile(onFile: (file: File) => void): void {
  useEffect(() => {
    const accept = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "drop") onFile(event.dataTransfer.files[0]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "drop"] as const) {
      window.addEventListener(type, accept, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [onFile]);
}

export function TopBar({ dark, calculating, saveState, open, save, download, ...commands }: TopBarProps): ReactNode {
  const styles = useStyles();
  const chooser = useRef<HTMLInputElement>(null);
  const [task, setTask] = useState<string>();
  const [outcome, setOutcome] = useState<Notice>();

  async function run(label: string, failure: string, work: () => Promise<Notice | undefined>): Promise<void> {
    setOutcome(undefined);
    setTask(label);
    await new Promise((resolve) => setTimeout(resolve, 50)); // lets the label be painted before the page is held
    setOutcome(await work().catch((error): Notice => ({ intent: "error", text: `${failure} ${messageOf(error)}` })));
    setTask(undefined);
  }
  const openFile = (file: File): void =>
    void run(`Opening ${file.name}…`, `${file.name} was not opened.`, () => open(file));
  useDroppedFile(openFile);

  const choices = Object.entries(outcome?.choices ?? {}).map(([label, work]) => [
    label,
    () => run("Opening…", "The file was not opened.", work),
  ]);
  const activity = task ?? (calculating ? "Calculating…" : undefined);
  const saving = { saved: "Saved in this browser", saving: "Saving…" };
  const button = { appearance: "subtle", className: styles.button } as const;
  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme}>
      <div className={styles.bar}>
        <img src="assets/icon-64.png" alt="" width={22} height={22} />
        <Text className={styles.name} weight="semibold">
          Obligor workbench
        </Text>
        <Button {...button} disabledFocusable={!!task} onClick={() => chooser.current?.click()}>
          Open CSV or xlsx
        </Button>
        <input
          ref={chooser}
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm"
          hidden
          onChange={({ target }) => {
            if (target.files?.[0]) openFile(target.files[0]);
            target.value = ""; // so that the same file can be chosen again
          }}
        />
        <Button
          {...button}
          disabledFocusable={!!task}
          onClick={() => run("Writing the file…", "The workbook was not saved.", save)}
        >
          Save workbook
        </Button>
        <Button
          {...button}
          disabledFocusable={!!task}
          onClick={() => run("Writing the file…", "The sheet was not downloaded.", download)}
        >
          Download sheet
        </Button>
        <Button {...button} onClick={() => run("", "No filter was added.", async () => void commands.toggleFilter())}>
          Sort and filter
        </Button>
        <StartAfresh
          onConfirm={() => run("Deleting…", "Nothing was deleted.", () => commands.startAfresh().then(() => undefined))}
        />
        <Caption1 className={styles.status}>
          {activity && <Spinner size="extra-tiny" delay={300} aria-hidden />}
          {activity ?? (typeof saveState === "string" ? saving[saveState] : "Not saved")}
        </Caption1>
        <Button {...button} as="a" href="help/index.html" target="_blank">
          Help
        </Button>
      </div>
      {typeof saveState === "object" && <NoticeBar {...saveState} />}
      {outcome && (
        <NoticeBar {...outcome} actions={{ ...Object.fromEntries(choices), Dismiss: () => setOutcome(undefined) }} />
      )}
    </FluentProvider>
  );
}
