// A row of tabs.
import { Tab, TabList, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactNode } from "react";

interface Props<Name extends string> {
  names: readonly Name[];
  selected: Name;
  onSelect(name: NoInfer<Name>): void;
}

const STEPS: Readonly<Record<string, number | undefined>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Moves by arrow keys itself: Fluent's own way adds elements that take focus but are hidden from screen readers. */
export function Tabs<Name extends string>({ names, selected, onSelect }: Props<Name>): ReactNode {
  function move({ key, currentTarget }: KeyboardEvent): void {
    const step = STEPS[key];
    if (!step) return;
    const next = (names.indexOf(selected) + step + names.length) % names.length;
    onSelect(names[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  }
  return (
    <TabList
      data-tabster={undefined}
      style={{ borderBottom: `1px solid ${tokens.colorNeutralStroke2}` }}
      selectedValue={selected}
      onTabSelect={(_, { value }) => onSelect(value as Name)}
      onKeyDown={move}
    >
      {names.map((name) => (
        <Tab key={name} value={name} tabIndex={name === selected ? 0 : -1}>
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
