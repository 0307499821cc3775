// Mounts the pane in a page, under a light or a dark theme.
import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactNode, useMemo, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { type Host, HostContext } from "./host";
import { Pane } from "./pane";
import { observed } from "./run/basis";
import { takeLostWork } from "./run/interrupted";
import { SettingsContext, SettingsStore } from "./settings/store";

const systemDark = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");

function onSystemTheme(listener: () => void): () => void {
  const query = systemDark();
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

function Themed({ host, lostWork }: { host: Host; lostWork: string }): ReactNode {
  const systemIsDark = useSyncExternalStore(onSystemTheme, () => systemDark().matches);
  const dark = host.dark ?? systemIsDark;
  const themed = useMemo(() => ({ ...host, dark }), [host, dark]);
  return (
    <HostContext.Provider value={themed}>
      <FluentProvider
        theme={dark ? webDarkTheme : webLightTheme}
        style={{ height: "100%", colorScheme: dark ? "dark" : "light" }}
      >
        <Pane lostWork={lostWork} />
      </FluentProvider>
    </HostContext.Provider>
  );
}

/** The pane fills `element`, which needs a height, and scrolls inside it. */
export function mountPane(element: HTMLElement, host: Host): void {
  void SettingsStore.open(host.workbook).then((store) =>
    createRoot(element).render(
      <SettingsContext.Provider value={store}>
        <Themed host={{ ...host, workbook: observed(host.workbook) }} lostWork={takeLostWork()} />
      </SettingsContext.Provider>,
    ),
  );
}
