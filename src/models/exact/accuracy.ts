// What the exact engine aims at, what it promises, and how it says that it cannot keep the promise.
import { InputError } from "../../core/input-error";

/** The relative error of VaR and ES at which refining stops. */
export const AIM = 1e-5;
/** Up to this error, refining is worth only a little work. */
export const GOOD = 1e-4;
/** No VaR or ES is given whose bounds are further from it than this share. */
export const LIMIT = 5e-4;

/** The accuracy is out of reach for this book. Its name stays "InputError", so its message is shown as it stands. */
export class AccuracyError extends InputError {
  constructor(readonly reason: string) {
    super(`The exact engine cannot reach its accuracy on this portfolio, as ${reason}.`);
  }
}
