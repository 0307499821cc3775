// The help pages that Excel's "Help on this function" opens, and the same reference in Markdown.

const CONVENTIONS = [
  "Rates and probabilities are fractions: type 1% or 0.01. Losses are in the unit of the exposure. rho is the asset correlation, the square of the factor loading.",
  "QUANTILE and VAR are the smallest loss whose CDF reaches the confidence, with expected loss not subtracted. ES is VaR + E[(L − VaR)⁺] / (1 − confidence).",
  "An argument that takes one value also takes a range, and the result spills: a row against a column gives a grid. A bad element spoils its own cell only.",
  "The arguments that describe a portfolio are columns or rows of one length, or one value for all. A header row and rows with no exposure are passed over.",
  'Desktop Excel sends a blank cell as 0, and it counts as 0 unless the function says otherwise. To have a blank cell count as omitted, pass IF(A1="","",A1).',
  "family and parameters: normal (none); t (ν); nig (α, δ); gh (λ, α, δ); mixture (rows of variance and probability). Words ignore case and outer spaces.",
  "Bad input gives #VALUE! with a message that names the argument, the value found and what is allowed. In Excel, select the cell and point at its warning sign to read it.",
];

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; }
  pre { padding: 0.75rem; border-radius: 4px; background: #8882; white-space: pre-wrap; }
  img { max-width: 100%; }
  code { font-size: 0.9em; }
  table { display: block; overflow-x: auto; margin: 1rem 0; border-collapse: collapse; }
  th, td { padding: 0.3rem 1rem 0.3rem 0; border-top: 1px solid #8884; vertical-align: top; }
  th:not([align]) { text-align: left; }`;

const html = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const markdown = (text) => text.replace(/[\\*_<|[]/g, "\\$&");

const argumentName = ({ name, optional }) => (optional ? `[${name}]` : name);
const signature = ({ name, parameters }) => `${name}(${parameters.map(argumentName).join(", ")})`;

function byTopic(catalog) {
  const topics = [...new Set(catalog.map(({ topic }) => topic))];
  return topics.map((topic) => [topic, catalog.filter((entry) => entry.topic === topic)]);
}

function table(rows) {
  return `<table>${rows.map(([head, text]) => `<tr><th scope="row">${head}</th><td>${html(text)}</td></tr>`).join("\n")}</table>`;
}

/** `home` leads from the page to the folder help/. */
export function page(title, body, home = "") {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${html(title)} · Obligor</title>
<style>${STYLE}</style>
<nav><a href="${home}index.html">Obligor's manual</a> · <a href="${home}functions.html">All functions</a></nav>
<main>
${body}
</main>
</html>
`;
}

function functionPage(entry) {
  const { name, description, remarks, parameters, example } = entry;
  return page(
    name,
    `<h1>${html(name)}</h1>
<p>${html(description)}</p>
<pre>=${html(signature(entry))}</pre>
${table(parameters.map((parameter) => [html(argumentName(parameter)), parameter.description]))}
<p>${html(remarks)}</p>
<h2>Example</h2>
<pre>=${html(example.formula)}</pre>
<p>gives ${html(example.result)}, in the first cell if it spills.</p>
<h2>In every function</h2>
<ul>${CONVENTIONS.map((text) => `<li>${html(text)}</li>`).join("\n")}</ul>`,
  );
}

/** The text of each page, under its path in the site. */
export function helpPages(catalog) {
  return Object.fromEntries(catalog.map((entry) => [`help/${entry.name}.html`, functionPage(entry)]));
}

function functionSection(entry) {
  const { name, description, remarks, parameters, example } = entry;
  return [
    `### ${name}`,
    `\`=${signature(entry)}\``,
    markdown(`${description} ${remarks}`.trim()),
    parameters.map((parameter) => `- \`${parameter.name}\`: ${markdown(parameter.description)}`).join("\n"),
    `\`=${example.formula}\` gives ${markdown(example.result)}.`,
  ];
}

/** The text of docs/functions.md. */
export function functionReference(catalog) {
  const link = ({ name }) => `[${name}](#${name.toLowerCase().replaceAll(".", "")})`;
  const paragraphs = [
    "# Function reference",
    "`npm run docs` writes this page from the functions' JSDoc. The tests run every example; where one spills, the figure given is that of its first cell.",
    "## In every function",
    CONVENTIONS.map((text) => `- ${markdown(text)}`).join("\n"),
    ...byTopic(catalog).flatMap(([topic, entries]) => [
      `## ${topic}`,
      entries.map(link).join(" · "),
      ...entries.flatMap(functionSection),
    ]),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
