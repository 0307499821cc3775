// Shows a sheet's charts over the grid.
import { type IRender, IRenderManagerService, SHEET_VIEWPORT_KEY } from "@univerjs/preset-sheets-core";
import { CommandType, LifecycleService, LifecycleStages, type Worksheet } from "@univerjs/presets";
import { auditTime, type BehaviorSubject, Subject } from "rxjs";
import type { Chart } from "../../reports/report";
import { drawChart, type DrawnChart } from "../../taskpane/chart/draw-chart";
import type { Spreadsheet } from "../grid/spreadsheet";
import { anchorCharts, chartsOf, chartValues } from "./sheet-charts";

const REDRAW_MILLISECONDS = 50;

interface Floating {
  readonly chart: Chart;
  readonly frame: HTMLElement;
  readonly drawn: DrawnChart;
}

function place({ style }: HTMLElement, left: number, top: number, width: number, height: number): void {
  Object.assign(style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

/** Univer has no charts, so the pane's are laid over the part of its canvas that scrolls. */
class ChartLayer {
  private readonly element = Object.assign(document.createElement("div"), { className: "chart-layer" });
  private floating: Floating[] = [];
  private sheet: Worksheet | undefined;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly render: IRender,
    private readonly dark: BehaviorSubject<boolean>,
  ) {
    const canvas = render.engine.getCanvasElement();
    canvas.after(this.element);
    this.element.addEventListener("wheel", (event) => {
      event.preventDefault();
      canvas.dispatchEvent(new WheelEvent("wheel", event));
    });
  }

  draw(): void {
    for (const { drawn } of this.floating) drawn.destroy();
    this.element.replaceChildren();
    const sheet = (this.sheet = this.spreadsheet.book.getActiveSheet().getSheet());
    this.floating = chartsOf(sheet).map((chart) => {
      const frame = this.element.appendChild(Object.assign(document.createElement("div"), { className: "chart" }));
      this.placeChart(chart, frame);
      const canvas = frame.appendChild(document.createElement("canvas"));
      return { chart, frame, drawn: drawChart(canvas, chart, chartValues(this.spreadsheet, sheet), this.dark.value) };
    });
  }

  /** Follows scrolling, zooming, resizing and a change of sheet. */
  follow(): void {
    if (this.sheet !== this.spreadsheet.book.getActiveSheet().getSheet()) this.draw();
    for (const { chart, frame } of this.floating) this.placeChart(chart, frame);
  }

  private placeChart({ at }: Chart, frame: HTMLElement): void {
    const { scene } = this.render;
    const view = scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
    const skeleton = this.spreadsheet.book.getActiveSheet().getSkeleton();
    if (!view || !skeleton) return;
    const { scaleX: zoom } = scene.getAncestorScale();
    const bar = view.getScrollBar()?.totalSize ?? 0;
    place(this.element, view.left, view.top, (view.width ?? 0) - bar, (view.height ?? 0) - bar);

    const { startX, startY } = skeleton.getNoMergeCellWithCoordByIndex(at.row, at.column);
    const { endX, endY } = skeleton.getNoMergeCellWithCoordByIndex(at.row + at.rows - 1, at.column + at.columns - 1);
    const left = (startX - view.viewportScrollX) * zoom - view.left;
    const top = (startY - view.viewportScrollY) * zoom - view.top;
    place(frame, left, top, (endX - startX) * zoom, (endY - startY) * zoom);
  }
}

/** Shows the charts of the active sheet, and draws them again when its cells change. */
export async function floatCharts(spreadsheet: Spreadsheet, dark: BehaviorSubject<boolean>): Promise<void> {
  const { book, services } = spreadsheet;
  anchorCharts(spreadsheet);
  await services.get(LifecycleService).onStage(LifecycleStages.Rendered);
  const render = services.get(IRenderManagerService).getRenderUnitById(book.getId());
  if (!render) throw new Error("The grid has no canvas.");

  const layer = new ChartLayer(spreadsheet, render, dark);
  const changed = new Subject<unknown>();
  changed.pipe(auditTime(REDRAW_MILLISECONDS)).subscribe(() => layer.draw());
  dark.subscribe(changed);
  book.onCommandExecuted(({ id, type }) => {
    if (type === CommandType.MUTATION && id.startsWith("sheet.")) changed.next(id);
  });
  render.scene.afterRender$.subscribe(() => layer.follow());
}
