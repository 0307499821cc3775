// Carries out one batch of office.js: a list of actions on objects that are given by their paths.
import { type Book, demand, Refusal, Violation } from "./book";
import { workbook } from "./workbook";

const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };
const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };

const pascalCase = (name) => name[0].toUpperCase() + name.slice(1);

export class Batch {
  private readonly objects = new Map();

  /** `references` holds the objects that the add-in keeps from one batch to the next. */
  constructor(
    private readonly book: Book,
    private readonly services,
    private readonly references: Map<string, unknown>,
    private readonly request,
  ) {}

  /** What was done before a failing action stays done. */
  run() {
    const done = { Results: [], TraceIds: [] };
    for (const [index, action] of this.request.Actions.entries()) {
      try {
        const isTrace = action.ActionType === ACTION.trace;
        if (isTrace) done.TraceIds.push(action.Id);
        done.Results.push({ ActionId: action.Id, Value: isTrace ? null : this.perform(action) });
      } catch (error) {
        if (!(error instanceof Refusal))
          this.book.violations.push(error instanceof Violation ? error.message : error.stack);
        const Code = error.code ?? "InvalidArgument";
        return { Error: { Code, Message: error.message, Location: "", ActionIndex: index }, ProcessedResults: done };
      }
    }
    return done;
  }

  private perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }) {
    const target = this.resolve(ObjectPathId);
    const args = this.argumentsOf(ArgumentInfo);
    if (ActionType === ACTION.instantiate) return target && { Id: target.Id, _ReferenceId: target.referenceId };
    if (ActionType === ACTION.load) return target && this.load(target, QueryInfo.Select);
    if (ActionType === ACTION.set) return void (this.having(target, Name)[Name] = args[0]);
    demand(ActionType === ACTION.method, `The action type ${ActionType} is not simulated`);
    if (Name === "_KeepReference") return this.keep(target);
    if (Name === "_RemoveReference") return void this.references.set(args[0], undefined);
    return this.having(target, Name)[Name](...args);
  }

  private keep(target) {
    if (!target) return;
    target.referenceId = `reference ${this.references.size}`;
    this.references.set(target.referenceId, target);
  }

  private load(target, names) {
    demand(names, `${target.kind} was loaded with all its properties`);
    if (target.items) return { _Items: target.items().map((item) => this.load(item, names)) };
    const entries = names.map(pascalCase).map((name) => [name, this.having(target, name)[name]]);
    return { Id: target.Id, _ReferenceId: target.referenceId, ...Object.fromEntries(entries) };
  }

  private having(target, name) {
    demand(target && name in target, `${target?.kind}.${name} is not simulated`);
    if (this.book.faults.refuse?.test(`${target.kind}.${name}`)) throw new Refusal("GeneralException");
    return target;
  }

  private argumentsOf({ Arguments = [], ReferencedObjectPathIds = [] } = {}) {
    return Arguments.map((value, i) => (ReferencedObjectPathIds[i] ? this.resolve(value) : value));
  }

  /** Once for each path, since a path may add a sheet or a chart. */
  private resolve(id) {
    if (!this.objects.has(id)) this.objects.set(id, this.follow(this.request.ObjectPaths[id]));
    return this.objects.get(id);
  }

  private follow({ ObjectPathType, Name, ParentObjectPathId, ArgumentInfo }) {
    if (ObjectPathType === PATH.workbook) return workbook(this.book);
    if (ObjectPathType === PATH.service) return this.having(this.services, Name)[Name];
    if (ObjectPathType === PATH.reference) return this.kept(Name);
    const parent = this.resolve(ParentObjectPathId);
    const args = this.argumentsOf(ArgumentInfo);
    if (ObjectPathType === PATH.property) return this.having(parent, Name)[Name];
    if (ObjectPathType === PATH.indexer) return this.having(parent, "item").item(...args);
    demand(ObjectPathType === PATH.method, `The path type ${ObjectPathType} is not simulated`);
    return this.having(parent, Name)[Name](...args);
  }

  private kept(name) {
    const object = this.references.get(name);
    demand(object, `${name} was used after it was released`);
    if (object.sheet && !this.book.sheets.includes(object.sheet)) throw new Refusal("ItemNotFound");
    return object;
  }
}
