// The pictures of a semi-infinite program: for each constraint a graph, heat maps or slices.

/** A plot, with what the table knows about each contact in it. */
function withContacts(plot, point) {
  const lines = new Map(point.table.contacts.map((line) => [line.number, line]));
  return { plot, marks: plot.marks.map((mark) => ({ ...lines.get(mark.contact), ...mark })) };
}

const sliceName = (slice) =>
  `${slice.contact ? `contact ${slice.contact}` : "the least slack"} at ${place(slice.centre)}`;

const nearestSlice = (panel, centre) =>
  best(panel.slices, (slice) => Math.hypot(...slice.centre.map((s, i) => s - centre[i])));

function sliceRow(slice, point, options) {
  const maps = slice.maps.map((map) =>
    heatMapFigure(`${map.axes.join(", ")} plane`, withContacts(map, point), options),
  );
  const chords = slice.graphs.map((graph) =>
    graphFigure("Chord", { ...options, now: withContacts(graph, point) }, {}),
  );
  return box("plots planes", maps, chords);
}

/** Slices through one contact at a time. Before a step, they go through the contact nearest to it. */
function slicedPanel(k, before, after, options, memory) {
  const [panel, old] = [after.pictures[k], before?.pictures[k]];
  const isNew = (slice) => old && String(nearestSlice(old, slice.centre).centre) !== String(slice.centre);
  const first = memory.centre ? nearestSlice(panel, memory.centre) : panel.slices.find(isNew) ?? panel.slices[0];
  const rows = (slice) => {
    const earlier = old && nearestSlice(old, slice.centre);
    return [
      earlier && [hint(`Before, through ${sliceName(earlier)}`), sliceRow(earlier, before, options)],
      earlier && hint(`After, through ${sliceName(slice)}`),
      sliceRow(slice, after, options),
    ];
  };
  const body = box("", rows(first));
  const change = (event) => {
    const slice = panel.slices[event.target.selectedIndex];
    memory.centre = slice.centre;
    show(body, rows(slice));
  };
  const choices = panel.slices.map((slice) => html("option", { selected: slice === first }, sliceName(slice)));
  return box(
    "",
    html("label", {}, html("strong", {}, panel.title), ", sliced through ", html("select", { change }, choices)),
    panel.sliceCount > panel.slices.length &&
      hint(`Of its ${panel.sliceCount} contacts, the ${panel.slices.length} with the most weight have slices.`),
    body,
  );
}

/** The figures of a constraint whose whole index set can be drawn. */
function wholePanel(k, before, after, options, memory) {
  const { title, slices: [{ graphs, maps }] } = after.pictures[k];
  const old = before?.pictures[k].slices[0];
  if (graphs.length) {
    const content = { now: withContacts(graphs[0], after), old: old && withContacts(old.graphs[0], before) };
    return graphFigure(title, { ...options, ...content }, memory);
  }
  return [
    old && heatMapFigure(`${title}, before`, withContacts(old.maps[0], before), options),
    heatMapFigure(old ? `${title}, after` : title, withContacts(maps[0], after), options),
  ];
}

const plotsOf = (point, kind) =>
  point ? point.pictures.flatMap((panel) => panel.slices.flatMap((slice) => slice[kind])) : [];

/** The columns of each G in figures, if they are few and no slice has projected them. */
function directionsHint(point, when) {
  const whole = point.pictures.flatMap((panel) => (panel.slices[0].centre.length ? [] : panel.slices[0].maps));
  const marks = whole.flatMap((map) => map.marks).filter((mark) => mark.directions.length);
  const columns = (mark) => `G${subscript(mark.contact)} = ${mark.directions.map((g) => place(g, 3)).join(", ")}`;
  return marks.length > 0 && marks.length <= LABELLED && hint(when, marks.map(columns).join("; "));
}

function slackLegend(before, after) {
  const graphs = plotsOf(after, "graphs");
  const maps = [...plotsOf(before, "maps"), ...plotsOf(after, "maps")];
  const blamed = before?.table.contacts.some((line) => line.offending >= 0 && line.at.length);
  const negative = (values) => least(values) < -1e-3 * greatest(values);
  const curves = graphs.length > 0;
  return legend({
    oldLine: curves && before && "before",
    line: curves && (before ? "after" : "slack"),
    oldDot: curves && before && "contact before",
    dot: curves && (before ? "contact after" : "contact"),
    offender: curves && blamed && "offending",
    pin: maps.length > 0 && "contact",
    offendingPin: maps.length > 0 && blamed && "offending contact",
    arrow: maps.some((map) => map.marks.some((m) => m.directions.length)) && "columns of G: where it can slide",
    hatch: [...graphs.map(unpackFloats), ...maps.map(unpackRoots)].some(negative) && "violated",
  });
}

/**
 * All pictures of a point, set against those of the point `before` if there is one.
 * `settings` has the scale, whether to draw weights, and each panel's memory.
 */
function slackPictures(before, after, settings) {
  if (!after.pictures.length) return null;
  const weights = after.table.contacts.filter((line) => line.at.length).map((line) => line.weight);
  const options = { log: settings.log, heaviest: settings.weights && Math.max(0, greatest(weights)) };
  const [whole, sliced] = [[], []];
  after.pictures.forEach((panel, k) => {
    const memory = (settings.memories[k] ??= {});
    if (panel.slices[0].centre.length) sliced.push(slicedPanel(k, before, after, options, memory));
    else whole.push(wholePanel(k, before, after, options, memory));
  });
  const many = whole.flat().filter(Boolean).length > 2;
  return box(
    "",
    box("stack", whole.length > 0 && box(many ? "plots many" : "plots", whole), sliced),
    slackLegend(before, after),
    before && directionsHint(before, "Before: "),
    directionsHint(after, before ? "After: " : ""),
  );
}
