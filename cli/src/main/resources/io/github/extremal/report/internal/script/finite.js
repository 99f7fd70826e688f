// A finite linear program: its basis, and the reduced costs of what is not in it.

const BARS = 14;

const stateName = (state) => (state.at === null ? "basic" : state.at === "fixed" ? "fixed" : `at ${state.at}`);

const quantityName = (quantity) => (quantity.row ? `row ${quantity.name}` : quantity.name);

function moveOf({ before, after }) {
  if (before.at === after.at) return stateName(after);
  if (after.at === null) return "enters the basis";
  return before.at === null ? `leaves, ${stateName(after)}` : `moves to ${after.at}`;
}

function basisTable(basis, stepping) {
  const changed = (q) => q.before.at !== q.after.at;
  const pair = (q, text) => (stepping && text(q.before) !== text(q.after) ? `${text(q.before)} → ` : "") + text(q.after);
  const cost = (q) =>
    stepping && q.before.offending
      ? flagged(q.before.reducedCost, true)
      : pair(q, (state) => (state.at === null ? "0" : number(state.reducedCost)));
  const columns = [
    { title: "Variable or row", class: "text", cell: quantityName },
    { title: "Status", class: "text", cell: moveOf },
    { title: "Reduced cost", cell: cost },
    { title: "Value", cell: (q) => pair(q, (state) => number(state.value, stepping ? 4 : 7)) },
  ];
  const rowClass = (q) => (stepping && q.before.offending ? "offends" : changed(q) ? "changed" : null);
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
  const costs = (q) => [q.before.reducedCost, q.after.reducedCost];
  const priced = basis.quantities.filter((q) => costs(q).some((cost) => cost !== null));
  const free = priced.filter((q) => q.after.at !== "fixed");
  const pool = free.length ? free : priced;
  const rank = (q) => {
    if (!stepping) return -Math.abs(q.after.reducedCost);
    return q.before.at === q.after.at ? q.before.reducedCost : -Number.MAX_VALUE;
  };
  const chosen = new Set([...pool].sort((p, q) => rank(p) - rank(q)).slice(0, BARS));
  const items = pool.filter((q) => chosen.has(q)).map((q) => ({
    name: quantityName(q),
    after: q.after.reducedCost,
    ...(stepping ? { before: q.before.reducedCost, offending: q.before.offending } : {}),
  }));
  const part = pool.length > BARS || basis.count > basis.quantities.length;
  const title = part ? `The ${stepping ? "lowest" : "largest"} reduced costs` : "Reduced costs";
  return barPicture(title, "reduced cost", items);
}
