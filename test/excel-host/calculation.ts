// Calls custom functions through the runtime in office.js, and turns its answers into what cells would show.
const MESSAGE = { category: 1, invoke: 1000, cancel: 1001 };
const CANCELABLE = 1;
const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!" };

const message = (type, body) => [MESSAGE.category, type, "", JSON.stringify(body), "", false];

/** An error cell is given as `{ error: "#N/A" }`. */
const toWire = (cell) => (cell?.error ? { type: "Error", basicType: "Error", basicValue: cell.error } : cell);
const fromWire = (cell) =>
  cell?.valueType === "CustomFunctionError" ? { code: cell.code, message: cell.message } : cell;

function argumentsFor({ name, parameters }, args) {
  const required = parameters.filter(({ optional }) => !optional).length;
  if (args.length < required || args.length > parameters.length) {
    throw new Error(`Excel would not accept ${name} with ${args.length} arguments.`);
  }
  return parameters.map(({ dimensionality }, i) => {
    const argument = args[i] ?? null;
    if (argument === null || dimensionality !== "matrix") return argument;
    return (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map(toWire));
  });
}

function cellsOf([, succeeded, value, code]) {
  if (!succeeded) return [[{ code: ERROR_CODES[code] ?? `failure ${code}`, message: value }]];
  return value.map((row) => row.map(fromWire));
}

export class Calculation {
  private readonly pending = new Map();
  private lastId = 0;
  private outbox = [];
  private announceReady;
  private readonly ready = new Promise((resolve) => (this.announceReady = resolve));

  readonly service = {
    kind: "CustomFunctions",
    _SetOsfControlContainerReadyForCustomFunctions: () => this.announceReady(),
    SetInvocationArrayResults: (rows) => rows.forEach((row) => this.pending.get(row[0])(row)),
  };

  constructor(private readonly send) {}

  /** `metadata` is an entry of functions.json. Excel, not the runtime, shapes and pads the arguments by it. */
  invoke(metadata, args) {
    const id = ++this.lastId;
    const flags = metadata.options?.cancelable ? CANCELABLE : 0;
    this.post(message(MESSAGE.invoke, [id, metadata.id, argumentsFor(metadata, args), "Sheet1!A1", flags]));
    return {
      result: new Promise((resolve) => this.pending.set(id, resolve)).then(cellsOf),
      cancel: () => this.post(message(MESSAGE.cancel, { invocationId: id })),
    };
  }

  /** Calls made together travel together, as in a recalculation. */
  private post(entry) {
    if (this.outbox.push(entry) === 1) void this.ready.then(() => this.send(this.outbox.splice(0)));
  }
}
