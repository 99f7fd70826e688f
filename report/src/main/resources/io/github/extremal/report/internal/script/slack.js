// The pictures of a semi-infinite program: for each constraint a graph, heat maps or slices.

/** With more constraints than this, those that have no contact are folded away. */
const OPEN_PANELS = 4;

const isTouched = ({ slices: [{ graphs, maps }] }) => [...graphs, ...maps][0].marks.length > 0;

/** A plot, with what the table knows about each contact in it. */
function withContacts(plot, point) {
  const lines = new Map(point.table.contacts.map((line) => [line.number, line]));
  return { plot, marks: plot.marks.map((mark) => ({ ...lines.get(mark.contact), ...mark })) };
}

function sliceName({ contact, centre }, words) {
  const otherwise = words === SLACK_WORDS ? "the least slack" : "the centre";
  return `${contact ? `${words.mark} ${contact}` : otherwise} at ${place(centre)}`;
}

const nearestSlice = (panel, centre) =>
  best(panel.slices, (slice) => Math.hypot(...slice.centre.map((s, i) => s - centre[i])));

function sliceRow(slice, point, options) {
  const maps = slice.maps.map((map) =>
    heatMapFigure(`${map.axes.join(", ")} plane`, withContacts(map, point), {
      ...options,
      weighed: false,
    }),
  );
  const chords = slice.graphs.map((graph) =>
    graphFigure("Chord", { ...options, now: withContacts(graph, point) }, {}),
  );
  return box("plots planes", maps, chords);
}

/**
 * The slices of some panels, through one contact at a time: the one last chosen, or else one that
 * the step made. Before a step, they go through the contact nearest to it.
 */
function slicedPanels(indices, before, after, options, memory) {
  const choices = indices.flatMap((k) => after.pictures[k].slices.map((slice) => ({ k, slice })));
  const earlier = ({ k, slice }) => before && nearestSlice(before.pictures[k], slice.centre);
  const isNew = (choice) =>
    before &&
    choice.slice.contact &&
    String(earlier(choice).centre) !== String(choice.slice.centre);
  const kept =
    memory.chosen && nearestSlice(after.pictures[memory.chosen.k], memory.chosen.slice.centre);
  const first =
    choices.find(({ slice }) => slice === kept) ??
    choices.find(isNew) ??
    choices.find(({ slice }) => slice.contact) ??
    choices[0];
  const rows = (choice) => [
    before && [
      hint(`Before, through ${sliceName(earlier(choice), options.words)}`),
      sliceRow(earlier(choice), before, options),
    ],
    before && hint(`After, through ${sliceName(choice.slice, options.words)}`),
    sliceRow(choice.slice, after, options),
  ];
  const body = box("", rows(first));
  const change = (event) => {
    memory.chosen = choices[event.target.selectedIndex];
    show(body, rows(memory.chosen));
  };
  const option = (choice) =>
    html(
      "option",
      { selected: choice === first },
      `${after.pictures[choice.k].title}: ${sliceName(choice.slice, options.words)}`,
    );
  const wanted = indices.reduce((sum, k) => sum + after.pictures[k].sliceCount, 0);
  return box(
    "",
    html(
      "label",
      {},
      html("strong", {}, "Slices through "),
      html("select", { change }, choices.map(option)),
    ),
    wanted > choices.length &&
      hint(`Of ${count(wanted, options.words.mark)}, the ${choices.length} with the most weight have slices.`),
    body,
  );
}

/** The figures of a constraint whose whole index set can be drawn. */
function wholePanel(k, before, after, options, memory) {
  const {
    title,
    slices: [{ graphs, maps }],
  } = after.pictures[k];
  const old = before?.pictures[k].slices[0];
  if (graphs.length) {
    const content = {
      now: withContacts(graphs[0], after),
      old: old && withContacts(old.graphs[0], before),
    };
    return graphFigure(title, { ...options, ...content }, memory);
  }
  return [
    old && heatMapFigure(`${title}, before`, withContacts(old.maps[0], before), options),
    heatMapFigure(old ? `${title}, after` : title, withContacts(maps[0], after), options),
  ];
}

const plotsOf = (point, kind) =>
  point ? point.pictures.flatMap((panel) => panel.slices.flatMap((slice) => slice[kind])) : [];

/** The columns of each G in figures, if they are few. */
function directionsHint(point, when) {
  const marks = plotsOf(point, "maps")
    .flatMap((map) => map.marks)
    .filter((mark) => mark.directions.length);
  const columns = (mark) =>
    `G${subscript(mark.contact)} = ${mark.directions.map((g) => place(g, 3).replaceAll(" ", "\u00a0")).join(", ")}`;
  return marks.length > 0 && marks.length <= LABELLED && hint(when, marks.map(columns).join("; "));
}

/** Says so if a whole slack is below what doubles resolve, as in a solve that took more digits. */
const noiseHint = (point) =>
  plotsOf(point, "graphs").some(
    (graph) => graph.noise > 0 && graph.upper > graph.lower && unpackFloats(graph).every((z) => !z),
  ) && hint("The pictures are computed in doubles. A flat slack is within their rounding error of zero.");

function slackLegend(before, after, { quantity, mark, negative: below }) {
  const graphs = plotsOf(after, "graphs");
  const maps = [...plotsOf(before, "maps"), ...plotsOf(after, "maps")];
  const blamed = before?.table.contacts.some((line) => line.offending >= 0 && line.at.length);
  const negative = (values) => least(values) < -1e-3 * greatest(values);
  const curves = graphs.length > 0;
  return legend({
    oldLine: curves && before && "before",
    line: curves && (before ? "after" : quantity),
    oldDot: curves && before && `${mark} before`,
    dot: curves && (before ? `${mark} after` : mark),
    offender: curves && blamed && "offending",
    pin: maps.length > 0 && mark,
    offendingPin: maps.length > 0 && blamed && "offending contact",
    arrow:
      maps.some((map) => map.marks.some((m) => m.directions.length)) &&
      "columns of G: where it can slide",
    hatch: [...graphs.map(unpackFloats), ...maps.map(unpackRoots)].some(negative) && below,
  });
}

/**
 * All pictures of a point, set against those of the point `before` if there is one.
 * `settings` has the words, the scale, whether to draw weights, whether graphs need the full width, and each
 * panel's memory.
 */
function slackPictures(before, after, settings) {
  if (!after.pictures.length) return null;
  const weighed =
    settings.weights && after.table.contacts.some((line) => line.at.length && line.weight > 0);
  const options = { log: settings.log, weighed, words: settings.words };
  const all = [...after.pictures.keys()];
  const sliced = all.filter((k) => after.pictures[k].slices[0].centre.length);
  const whole = all.filter((k) => !sliced.includes(k));
  const isIdle = (k) => [before, after].every((point) => !point || !isTouched(point.pictures[k]));
  const idle = all.length > OPEN_PANELS ? whole.filter(isIdle) : [];
  const grid = (indices) => {
    const figures = present(
      indices.map((k) => wholePanel(k, before, after, options, (settings.memories[k] ??= {}))),
    );
    return (
      figures.length > 0 &&
      box(`plots${figures.length > 2 ? " many" : ""}${settings.dense ? " dense" : ""}`, figures)
    );
  };
  const toggle = (event) => {
    settings.unfolded = event.target.open;
    layOut(event.target);
  };
  return box(
    "",
    box(
      "stack",
      grid(whole.filter((k) => !idle.includes(k))),
      sliced.length > 0 && slicedPanels(sliced, before, after, options, settings),
      idle.length > 0 &&
        html(
          "details",
          { open: settings.unfolded ?? idle.length === all.length, toggle },
          html("summary", {}, `${idle.length} with no ${settings.words.mark}`),
          grid(idle),
        ),
    ),
    slackLegend(before, after, settings.words),
    noiseHint(after),
    before && directionsHint(before, "Before: "),
    directionsHint(after, before ? "After: " : ""),
  );
}
