// The known word that a mistyped one was probably meant to be.

/** The number of edits that turn one word into the other (Levenshtein 1966). */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** " Did you mean X?" if one of the known words is close, and otherwise nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  const apart = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  const [nearest] = known.filter((other) => apart(other) <= 2).sort((a, b) => apart(a) - apart(b));
  const found = nearest ?? known.find((other) => word.length > 3 && other.toLowerCase().startsWith(word.toLowerCase()));
  return found === undefined ? "" : ` Did you mean ${found}?`;
}
