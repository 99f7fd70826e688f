// A finite linear program: its basis, and the reduced costs of what is not in it.

const BARS = 14;

function stateName({ at, basic }) {
  if (at === null) return basic ? "basic" : "off its bounds";
  const bound = at === "fixed" ? "fixed" : `at ${at}`;
  return basic ? `basic, ${bound}` : bound;
}

const quantityName = (quantity) => (quantity.row ? `row ${quantity.name}` : quantity.name);

/** What a step did to a quantity's place in the basis, or null if nothing. */
function moveOf({ before, after }) {
  if (before.basic === false && after.basic) return "enters";
  if (before.basic && after.basic === false) return `leaves, ${stateName(after)}`;
  if (before.at === after.at || (before.basic && after.basic)) return null;
  return `now ${stateName(after)}`;
}

/** The quantity whose reduced cost called for a step. A large problem's trace does not name it. */
function offenderOf({ quantities }) {
  const released = quantities.filter(
    (q) => moveOf(q) && q.before.basic === false && q.before.reducedCost < 0,
  );
  return quantities.find((q) => q.before.offending) ?? (released.length === 1 ? released[0] : null);
}

function basisTable(basis, stepping) {
  const offender = stepping && offenderOf(basis);
  const pair = (q, text) =>
    (text(q.before) === text(q.after) ? "" : `${text(q.before)}\u00a0→ `) + text(q.after);
  const cost = (q) =>
    q === offender
      ? flagged(q.before.reducedCost, true)
      : pair(q, (state) => number(state.basic ? 0 : state.reducedCost, stepping ? 3 : 6));
  const columns = [
    { title: "Name", class: "text", cell: quantityName },
    { title: "Status", class: "text", cell: (q) => moveOf(q) ?? stateName(q.after) },
    { title: "Reduced cost", class: "wraps", cell: cost },
    {
      title: "Value",
      class: "wraps",
      cell: (q) => pair(q, (state) => number(state.value, stepping ? 4 : 6)),
    },
  ];
  const rowClass = (q) => (q === offender ? "offends" : moveOf(q) ? "changed" : null);
  const { quantities, count: all } = basis;
  const part = `${quantities.length} of ${all} variables and rows`;
  return box(
    "",
    html("h4", {}, "Basis", all > quantities.length && html("small", {}, part)),
    table("Basis", columns, quantities, { rowClass, tall: true }),
    hint(
      "A reduced cost is what the objective loses for each unit moved off a bound, so a negative one offers a gain.",
      " On an equation it may have either sign.",
    ),
  );
}

function reducedCostPicture(basis, stepping) {
  const priced = basis.quantities.filter((q) =>
    [q.before, q.after].some((state) => !state.basic && state.reducedCost !== null),
  );
  const free = priced.filter((q) => q.after.at !== "fixed");
  const pool = free.length ? free : priced;
  const rank = (q) => {
    if (!stepping) return -Math.abs(q.after.reducedCost);
    return moveOf(q) ? -Number.MAX_VALUE : q.before.reducedCost;
  };
  const offender = stepping && offenderOf(basis);
  const items = pool
    .sort((p, q) => rank(p) - rank(q))
    .slice(0, BARS)
    .map((q) => ({
      name: quantityName(q),
      after: q.after.basic ? 0 : q.after.reducedCost,
      ...(stepping ? { before: q.before.reducedCost, offending: q === offender } : {}),
    }));
  const part = pool.length > BARS || basis.count > basis.quantities.length;
  const title = part ? `The ${stepping ? "lowest" : "largest"} reduced costs` : "Reduced costs";
  return barPicture(title, "reduced cost", items);
}
