// Shows which column is taken for which field, and lets the user change that.
import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { type Choices, withAnswer } from "../../src/import/choices";
import { type Field, FIELD_LABELS, FIELDS, UNIT_LABELS, unitsOf } from "../../src/import/fields";
import type { ColumnReading, Reading } from "../../src/import/reading";
import { NO_CHOICES, type TableSettings } from "../settings/stored";
import { Choice } from "../ui/choice";
import { Fold, Row } from "../ui/layout";
import { Answers } from "./answers";
import { SideTableField } from "./side-table-field";
import { RATING_TABLE } from "./use-reading";

interface TableProps {
  table: TableSettings;
  setTable(table: TableSettings): void;
}

const isField = (name: string | undefined): name is Field => FIELDS.some((field) => field === name);

export function RatingTablePicker({ table, setTable }: TableProps): ReactNode {
  const choose = (ratingTable: string): void => setTable({ ...table, ratingTable });
  return <SideTableField name="ratingPds" input={RATING_TABLE} value={table.ratingTable ?? ""} onChange={choose} />;
}

/** The answer that takes a column for another field, or for none. */
function remap(column: ColumnReading, after: string, all: readonly ColumnReading[]): Choices {
  const { header, field: before } = column;
  const weights = all.filter((other) => (other === column ? after : other.field) === "factorWeights");
  return {
    columns: { ...(isField(before) && { [before]: null }), ...(isField(after) && { [after]: header }) },
    ...([before, after].includes("factorWeights") && { weights: weights.map((other) => other.header) }),
  };
}

/** What each column is taken for, for the user to change. */
export function ColumnMapping({ reading, table, setTable }: TableProps & { reading?: Reading }): ReactNode {
  const { columns = [], tally } = reading ?? {};
  const answer = (answer: Choices): void => setTable({ ...table, choices: withAnswer(table.choices, answer) });
  const changed = Object.values(table.choices).some((given) => given !== undefined) || Boolean(table.ratingTable);
  const labels = Object.entries({ ...FIELD_LABELS, factorWeights: "Factor weight" });
  return (
    <Fold title="Columns and rows" changed={changed}>
      <Answers
        choices={table.choices}
        offered={tally?.hidden ? ["headerRow", "hiddenRows"] : ["headerRow"]}
        onChange={(choices) => setTable({ ...table, choices })}
      />
      {columns.map((column) => {
        const { header, letters, field, takenFor = "" } = column;
        const inSet = field && field !== "factorWeights" && !isField(field);
        return (
          <Choice
            key={header}
            label={`${letters}: ${header}`}
            value={field ?? ""}
            options={inSet ? [[field, takenFor]] : [["", "Nothing, or for grouping"], ...labels]}
            onChange={(after) => answer(remap(column, after, columns))}
          />
        );
      })}
      {columns.map(
        ({ field, unit }) =>
          isField(field) &&
          unit && (
            <Choice
              key={field}
              label={`${FIELD_LABELS[field]} is in`}
              value={unit}
              options={unitsOf(field).map((option) => [option, UNIT_LABELS[option]])}
              onChange={(chosen) => answer({ units: { [field]: chosen } })}
            />
          ),
      )}
      {(table.ratingTable || columns.some(({ field }) => field === "rating")) && (
        <RatingTablePicker table={table} setTable={setTable} />
      )}
      <Row>
        <Button disabledFocusable={!changed} onClick={() => setTable(NO_CHOICES)}>
          Forget my answers
        </Button>
      </Row>
    </Fold>
  );
}
