import { expectClose } from "../../support/close";
import { drivePane } from "../support/pane";
import { openWorkbench } from "../support/workbench";

const LOANS = 200_000;
/** The 99.9% loss at PD 1% and rho 20%, from SciPy. */
const QUANTILE = 0.14552526613107136;

test("a file of 200,000 loans reaches the pane and the formulas, and is there after a reload", async () => {
  const exposures = Array.from({ length: LOANS }, (_, i) => 1000 + (i % 977));
  const rows = exposures.map((exposure, i) => `L${i},${exposure},0.01,0.45,0.2`);
  const total = exposures.reduce((sum, exposure) => sum + exposure);
  const workbench = await openWorkbench();

  await workbench.open("tape.csv", Buffer.from(["id,exposure,pd,lgd,rho", ...rows].join("\n")));
  await drivePane(workbench.pane).text(total.toLocaleString("en-US")).waitFor();
  await workbench.set("H1", "=HETERO.VAR(0.999,B:B,C:C,D:D,E:E)");
  await workbench.page.getByText("Saved in this browser").waitFor();
  await workbench.reload();
  expectClose(await workbench.value("tape!H1"), QUANTILE * 0.45 * total, 1e-10);
}, 300_000);
