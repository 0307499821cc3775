// Checks that the rows which name one client can default together, and asks where the name may stand for several.
import { type Labels, nameKey, toLabels } from "../../portfolio/portfolio";
import { counted, quoted } from "../cells/cell-text";
import { rowList } from "../grid";
import type { Context } from "./layout";

/** Notes the clients with several rows. It names the largest, which may be a catch-all such as "Various". */
function noteClients({ findings }: Context, { names, index }: Labels): void {
  const sizes = new Int32Array(names.length);
  for (const position of index) if (names[position] !== "") sizes[position]++;
  const sharing = sizes.filter((size) => size > 1);
  if (sharing.length === 0) return;
  const most = sharing.reduce((a, b) => Math.max(a, b));
  const clients = counted(sharing.length, "client has", "clients have");
  findings.notes.push(
    `${clients} several rows, which default together. ${quoted(names[sizes.indexOf(most)])} has ${counted(most, "row")}.`,
  );
}

/** The first two rows of one client that differ in another column. */
function firstClash(
  { names, index }: Labels,
  other: Labels,
  counts: (client: string, label: string) => boolean,
): [number, number] | undefined {
  const firsts = new Int32Array(names.length).fill(-1);
  const clash = index.findIndex((position, i) => {
    if (!counts(names[position], other.names[other.index[i]])) return false;
    if (firsts[position] < 0) firsts[position] = i;
    return other.index[firsts[position]] !== other.index[i];
  });
  return clash < 0 ? undefined : [firsts[index[clash]], clash];
}

/** Rows that default together must be in the same sector, since they share one latent variable. */
function checkSectors(
  { table, layout, findings }: Context,
  { names, index }: Labels,
  sector: Labels,
  rows: readonly number[],
): void {
  const clash = firstClash({ names, index }, sector, (name) => name !== "");
  if (!clash) return;
  const place = rowList(
    table.grid,
    clash.map((i) => rows[i]),
  );
  const answer = layout.fields.client ? { columns: { client: null } } : { columns: { id: null } };
  findings.questions.push({
    key: "client",
    text:
      `The client ${quoted(names[index[clash[0]]])} is in two sectors (${place}), but its rows must share one to ` +
      "default together. Correct the table, or do without clients.",
    options: [{ label: "Let each row default on its own", answer }],
  });
}

/** A name such as "Ministry of Finance" stands for another borrower in each country. A client's number does not. */
function settleNamesakes(
  { table, layout, choices, findings }: Context,
  client: Labels,
  country: Labels,
  rows: readonly number[],
): Labels {
  const column = layout.fields.client ?? layout.fields.id;
  const isNumbered = column?.field === "client" && column.rank < 1;
  const isName = (name: string): boolean => name !== "" && !/^\S*\d\S*$/.test(name);
  const clash = firstClash(client, country, (name, place) => isName(name) && place !== "");
  if (isNumbered || !clash || choices.namesakes === "one-client") return client;
  if (choices.namesakes === "by-country") {
    const places = client.names.map(() => new Set<string>());
    client.index.forEach((position, i) => places[position].add(nameKey(country.names[country.index[i]])));
    return toLabels(
      Array.from(client.index, (position, i) => {
        const name = client.names[position];
        return isName(name) && places[position].size > 1 ? `${name} (${country.names[country.index[i]]})` : name;
      }),
    );
  }
  const [here, there] = clash.map((i) => quoted(country.names[country.index[i]]));
  findings.questions.push({
    key: "namesakes",
    text: `The borrower ${quoted(client.names[client.index[clash[0]]])} is in several countries, such as ${here} and ${there} (${rowList(
      table.grid,
      clash.map((i) => rows[i]),
    )}). Is it one client?`,
    options: [
      { label: "No: a client in each country", answer: { namesakes: "by-country" } },
      { label: "Yes: its rows default together", answer: { namesakes: "one-client" } },
    ],
  });
  return client;
}

/** A client that is written once above its other rows, as merged cells leave it in a CSV file, would lose those rows. */
function noteBlanks({ table, findings }: Context, { names, index }: Labels, rows: readonly number[]): void {
  const blank = names.indexOf("");
  const below = blank < 0 || index[0] === blank ? [] : rows.filter((_, i) => index[i] === blank);
  if (below.length > 0)
    findings.notes.push(`The client is blank in ${rowList(table.grid, below)}. Each such row is a client of its own.`);
}

/** The clients of these rows, once namesakes in different countries have been told apart. */
export function settleClients(
  context: Context,
  named: Labels,
  { sector, country }: { readonly sector?: Labels; readonly country?: Labels },
  rows: readonly number[],
): Labels {
  const client = country ? settleNamesakes(context, named, country, rows) : named;
  if (context.findings.questions.length > 0) return client;
  noteClients(context, client);
  noteBlanks(context, client, rows);
  if (sector) checkSectors(context, client, sector, rows);
  return client;
}
