// The error for bad input, which is shown to the user, as opposed to a fault in the program.

/** A fault in what the user gave us. Its message is shown as it stands, so it names the argument and the cause. */
export class InputError extends Error {
  override name = "InputError";
}

/** Tests the error's name, because an error that comes back from a worker has lost its class. */
export function isInputError(error: unknown): error is InputError {
  return typeof error === "object" && error !== null && "name" in error && error.name === "InputError";
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}
