// The task pane, with its tabs.
import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import { needsRho } from "../src/runs/input";
import type { Run } from "../src/runs/run";
import { Checks } from "./checks/checks";
import { Decide } from "./decide/decide";
import { useHost } from "./host";
import { FunctionBrowser } from "./library/function-browser";
import { Gallery } from "./library/gallery";
import { PortfolioContext } from "./portfolio/chosen-portfolio";
import { PortfolioStep } from "./portfolio/portfolio-step";
import { useChosenPortfolio } from "./portfolio/use-chosen-portfolio";
import { ModelStep } from "./run/model-step";
import { useEngine, useRunForm } from "./run/use-run-form";
import { useSettings } from "./settings/store";
import { Row, Stack } from "./ui/layout";
import { Message } from "./ui/message";
import { Tabs } from "./ui/tabs";

const TABS = ["Run", "Decide", "Sheets", "Functions"] as const;
type TabName = (typeof TABS)[number];

const useStyles = makeStyles({
  pane: { height: "100%", display: "grid", gridTemplate: "auto minmax(0, 1fr) / minmax(0, 1fr)" },
  page: { overflowY: "auto", padding: tokens.spacingHorizontalM, position: "relative" },
});

/** Views stay mounted while hidden, so that their results and running jobs outlast a look at another. */
export function Pane({ lostWork }: { lostWork: string }): ReactNode {
  const styles = useStyles();
  const { trouble } = useSettings();
  const [tab, setTab] = useState<TabName>("Run");
  const [lastRun, setLastRun] = useState<Run>();
  const [lost, setLost] = useState(lostWork);
  const { workbook } = useHost();
  const portfolio = useChosenPortfolio(needsRho(useRunForm(useEngine()).given));

  // A file that is opened becomes the portfolio, whose tally and questions must then be seen.
  useEffect(
    () => workbook.onSourcesChanged?.((opened) => opened && setTab((tab) => (tab === "Decide" ? tab : "Run"))),
    [workbook],
  );

  return (
    <PortfolioContext.Provider value={portfolio}>
      <div className={styles.pane}>
        <Tabs names={TABS} selected={tab} onSelect={setTab} />
        <div className={styles.page} role="tabpanel" aria-label={tab}>
          <Stack>
            {trouble && <Message intent="warning">{trouble}</Message>}
            {lost && (
              <Message intent="warning">
                <span>{lost}</span>
                <Row>
                  <Button onClick={() => setLost("")}>Dismiss</Button>
                </Row>
              </Message>
            )}
            <Stack hidden={tab !== "Run" && tab !== "Decide"}>
              <PortfolioStep state={portfolio} />
            </Stack>
            <Stack hidden={tab !== "Run"}>
              <ModelStep onRun={setLastRun} />
            </Stack>
            <Stack hidden={tab !== "Decide"}>
              <Decide lastRun={lastRun} />
            </Stack>
            <Stack hidden={tab !== "Sheets"}>
              <Gallery />
            </Stack>
            {tab === "Functions" && <FunctionBrowser />}
            <Checks />
          </Stack>
        </div>
      </div>
    </PortfolioContext.Provider>
  );
}
