// npm runs this before it packs the project or installs it from git.
import { main } from "./run.mjs";
import { setUp } from "./set-up.mjs";

await main(setUp);
