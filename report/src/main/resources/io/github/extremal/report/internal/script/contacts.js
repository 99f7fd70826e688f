// The tables of a point: its contacts with their multipliers, and A-hat.

/** A number, marked by a box, a sign and a word if it called for the step. */
const flagged = (value, offends) =>
  offends
    ? html(
        "mark",
        {},
        html("span", { role: "img", "aria-label": "offending" }, "◆"),
        ` ${number(value)}`,
      )
    : number(value);

const contactName = (line) =>
  line.constraint + (line.at.length ? ` at ${place(line.at, line.at.length > 1 ? 3 : 5)}` : "");

const badge = (n) => html("span", { class: "badge" }, n);

/**
 * The contacts of a point. `when` is "before", "after", "here", "end" or, for Farkas's measure,
 * "proof". The last two have weights in place of multipliers, and only before a step is a contact
 * at fault. Those that differ from an `earlier` table are marked. They are not `numbered` where the
 * numbers in the pictures belong to atoms.
 */
function contactTable(title, { contacts, count: all }, when, earlier = null, numbered = true) {
  const key = (line) => JSON.stringify([line.constraint, line.at]);
  const orders = new Map(earlier?.contacts.map((line) => [key(line), line.order]));
  const changed = (line) =>
    earlier && earlier.count === earlier.contacts.length && orders.get(key(line)) !== line.order;
  const news = (line) =>
    html("small", {}, orders.has(key(line)) ? `${orders.get(key(line))} → ` : "new · ");
  const offends = (line, j) => when === "before" && line.offending === j;
  const weighed =
    ["end", "proof"].includes(when) || contacts.every((line) => !line.multipliers.length);
  const ordered = contacts.some((line) => (numbered && line.at.length) || line.order);
  const known = contacts.some((line) => line.weight !== null || line.multipliers.length);
  const columns = [
    {
      title: "Contact",
      class: "text wraps",
      cell: (line) => [numbered && badge(line.number), contactName(line)],
    },
    when !== "proof" && ordered && {
      title: "Order",
      cell: (line) => [changed(line) && news(line), line.order],
    },
    known && weighed && { title: "Weight", cell: (line) => number(line.weight, 6) },
    !weighed && {
      title: "Multipliers λ",
      class: "text list",
      cell: (line) =>
        line.multipliers.map((m, j) => [html("span", {}, flagged(m, offends(line, j))), " "]),
    },
  ];
  const rowClass = (line) =>
    when === "before" && line.offending >= 0 ? "offends" : changed(line) ? "changed" : null;
  const size = all > contacts.length ? `the ${contacts.length} heaviest of ${all}` : all || "none";
  return box(
    when,
    html("h4", {}, title, html("small", {}, size)),
    all > 0 &&
      table(title, columns, contacts, { rowClass, tall: when === "end" || when === "proof" }),
  );
}

/** What a row of A-hat measures at its contact. */
function rowName(head, line, j) {
  if (line.rows === 1) return "";
  if (j === 0) return "value";
  if (head.view !== "slack") return `row ${j + 1}`;
  if (line.at.length === 1 && line.rows === line.order + 1)
    return j === 1 ? "slope" : `derivative ${j}`;
  return line.at.length > 1 && line.rows <= line.at.length + 1 ? `slope ${j}` : `row ${j + 1}`;
}

/** A-hat with lambda beside it, as far as the page has them. */
function matrixTable(title, head, { contacts, count: all, matrix, rowCount }, when) {
  if (!all) return null;
  const heading = (text) => html("h4", {}, title, html("small", {}, text));
  if (!matrix.length) return box("", heading("is left out of a large problem's trace"));
  const lines = new Map(contacts.map((line) => [line.number, line]));
  const offends = (row) => when === "before" && row.offending;
  const name = (line, j) =>
    line.at.length
      ? [badge(line.number), rowName(head, line, j) || "value"]
      : [line.constraint, " ", rowName(head, line, j)];
  const defined = matrix.some((row) => row.multiplier !== null);
  const width = least(matrix.map((row) => row.entries.length));
  const columns = [
    { title: "Row", class: "text", cell: (row) => name(lines.get(row.contact), row.index) },
    defined && {
      title: "λ",
      class: "multiplier",
      cell: (row) => flagged(row.multiplier, offends(row)),
    },
    head.columns
      .slice(0, width)
      .map((title, j) => ({ title, cell: (row) => number(row.entries[j], 3) })),
  ];
  const cut = matrix.length < rowCount || width < head.variableCount;
  return box(
    `matrix ${when}`,
    heading(
      `${rowCount} × ${head.variableCount}${cut ? `, of which ${matrix.length} × ${width} is shown` : ""}`,
    ),
    table(title, columns, matrix, { rowClass: (row) => (offends(row) ? "offends" : null) }),
    !defined && hint("λ is not defined here: that takes a square, invertible Â."),
  );
}

/** A table of each kind for the two ends of a step, or one for a point that has no step before it. */
const bothEnds = (before, after, make) =>
  before
    ? [make("before", before.table, "before"), make("after", after.table, "after", before.table)]
    : [make("at the start", after.table, "here")];
