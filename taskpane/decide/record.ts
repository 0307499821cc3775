import { VERSION } from "../../src/version";
import type { Item } from "../report/sheet";

export const VERSION_ITEM: Item = { label: "Obligor version", value: VERSION };
