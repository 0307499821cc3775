// Excel's side of the wire, as far as Microsoft documents its behaviour. The other side is the real office.js.
import { setTimeout as pause } from "node:timers/promises";
import { Batch } from "./batch";
import type { Book } from "./book";
import { Calculation } from "./calculation";

const MAX_PAYLOAD = 5_000_000;
const REQUEST_TOO_LARGE = 5103;
const DELAY_FOR_CELL_EDIT = 64;

const EVENT_CATEGORY = 65_536;
const EVENTS = {
  "Worksheets.Changed": 10,
  "Worksheets.Added": 13,
  "Worksheets.Deleted": 15,
  "Tables.Added": 102,
  "Tables.Deleted": 103,
};

const reply = (body) => ({ status: 0, body: JSON.stringify(body) });
const refusal = (Code) => reply({ Error: { Code, Message: `A localised message for ${Code}.`, Location: "" } });

export class Host {
  readonly calculation: Calculation;
  private readonly references = new Map();
  private readonly services;

  /** `send` hands a list of messages to the add-in's page. */
  constructor(
    private readonly book: Book,
    send,
  ) {
    this.calculation = new Calculation(send);
    this.services = {
      kind: "Service",
      "Microsoft.ExcelServices.CustomFunctions": this.calculation.service,
      "Microsoft.InternalService.AddinInternalService": { NotifyActionHandlerReady() {} },
    };
    book.events.raise = (event, details) =>
      send([[EVENT_CATEGORY, EVENTS[event], "Workbook", JSON.stringify(details), "", false]]);
  }

  async execute(text, flags) {
    if (Buffer.byteLength(text) > MAX_PAYLOAD) return { status: REQUEST_TOO_LARGE };
    const request = JSON.parse(text);
    const paths = Object.values(request.ObjectPaths);
    if (!paths.some(({ Name }) => Name in this.services)) {
      this.book.faults.beforeBatch?.([...paths, ...request.Actions].map(({ Name }) => Name).filter(Boolean));
      if (this.book.faults.editing && !(flags & DELAY_FOR_CELL_EDIT)) return refusal("InvalidOperationInCellEditMode");
      while (this.book.faults.editing) await pause(20, null, { ref: false });
    }
    const answer = reply(new Batch(this.book, this.services, this.references, request).run());
    for (const { id } of this.book.written) this.book.announce("Worksheets.Changed", { worksheetId: id });
    this.book.written.clear();
    return Buffer.byteLength(answer.body) > MAX_PAYLOAD ? refusal("ResponsePayloadSizeLimitExceeded") : answer;
  }
}
