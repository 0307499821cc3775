// The parts of Excel's object model that only hold properties, described by what each property accepts.
import { demand } from "./book";

export const text = (value) => typeof value === "string";
export const flag = (value) => typeof value === "boolean";
export const color = (value) => /^#[0-9A-F]{6}$/i.test(value);
export const between = (least, most) => (value) => typeof value === "number" && value >= least && value <= most;
export const whole = (least, most) => (value) => Number.isInteger(value) && between(least, most)(value);
export const oneOf =
  (...names) =>
  (value) =>
    names.includes(value);

/**
 * Gives `target` the members in `shape`, and reports each change as `record("Format.Font.Bold", true)`.
 * A member whose name starts with Set is a method of one argument.
 */
export function withProperties(target, shape, record, path = "") {
  for (const [name, accepts] of Object.entries(shape)) {
    const set = (value) => {
      demand(accepts(value), `${path}${name} cannot be ${JSON.stringify(value)}`);
      record(path + name, value);
    };
    if (typeof accepts === "object") {
      const get = () => withProperties({ kind: `${target.kind}.${name}` }, accepts, record, `${path}${name}.`);
      Object.defineProperty(target, name, { get });
    } else Object.defineProperty(target, name, name.startsWith("Set") ? { value: set } : { set });
  }
  return target;
}
