// The version of this release, from the package manifest.
import manifest from "../../package.json";

/** The release, which reports record so that a run can be repeated. */
export const VERSION: string = manifest.version;
