import type { ReactNode } from "react";

export function Pane(): ReactNode {
  return <h1>Obligor</h1>;
}
