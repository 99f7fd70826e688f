// The pictures of a point that is made of measures or functions.

const MEASURE_WORDS = {
  quantity: "reduced cost",
  mark: "atom",
  weight: "mass",
  negative: "negative: mass there would improve the objective",
};

const plotGrid = (figures) =>
  figures.length > 0 && box(`plots${figures.length > 2 ? " many" : ""}`, figures);

function atomTable(title, { contacts, count: all }) {
  if (!all) return null;
  const columns = [
    { title: "Atom", class: "text wraps", cell: (line) => [badge(line.number), contactName(line)] },
    { title: "Mass", cell: (line) => number(line.weight, 6) },
  ];
  const size = all > contacts.length ? `the ${contacts.length} heaviest of ${all}` : all;
  return box("atoms", html("h4", {}, title, html("small", {}, size)), table(title, columns, contacts));
}

/** Atoms over their reduced costs, functions, and any ordinary variables beside them. */
function infinitePictures(before, after, change, settings) {
  const figures = after.plots.map((plot) => {
    if (!settings.lineMemories.has(plot.title)) settings.lineMemories.set(plot.title, {});
    const old = before?.plots.find(({ title }) => title === plot.title);
    return linesFigure(plot, old, settings.lineMemories.get(plot.title));
  });
  const alike = before?.pictures.length === after.pictures.length;
  const has = (discrete) => before && after.plots.some((plot) => plot.discrete === discrete);
  return box(
    "stack",
    slackPictures(alike ? before : null, after, settings),
    after.pictures.length > 0 &&
      !after.priced &&
      hint("This point has no multipliers, so it has no reduced cost. Zero is drawn."),
    figures.length > 0 &&
      box(
        "",
        box("plots timeline", figures),
        legend({ oldLine: has(false) && "before the step", oldDot: has(true) && "atom before" }),
      ),
    change && variablesPicture(change, Boolean(before)),
  );
}

/** The dual functions, which are the evidence. */
function dualPictures({ duals, status }) {
  const title = status === "infeasible" ? "The weights of the constraints" : "The prices of the constraints";
  return (
    duals.length > 0 &&
    box("duals", html("h3", {}, title), plotGrid(duals.map((plot) => linesFigure(plot, null, {}))))
  );
}
