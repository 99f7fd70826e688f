// The slack along a line, before and after a step, with its contacts. It can be zoomed.

/** What a picture calls its function, the points marked on it, their weights, and a negative part. */
const SLACK_WORDS = { quantity: "slack", mark: "contact", weight: "weight", negative: "violated" };

/** The linear scale leaves the old slack's peak out if it is this many times the new one's. */
const DWARFS = 4;

/** The samples in a window, with its two ends. */
function samplesIn(graph, [from, to]) {
  const [places, values] = [
    unpackPlaces(graph.places, graph.lower, graph.upper),
    unpackFloats(graph),
  ];
  const at = (s) => {
    const i = cellOf(places, s);
    const share = clamp((s - places[i]) / (places[i + 1] - places[i]), 0, 1);
    return Number.isNaN(share) ? values[i] : values[i] + share * (values[i + 1] - values[i]);
  };
  const inside = places.map((s, i) => [s, values[i]]).filter(([s]) => from < s && s < to);
  const points = [[from, at(from)], ...inside, [to, at(to)]];
  return { at, points, values: points.map(([, z]) => z).filter(Number.isFinite) };
}

function slackScale(now, old, log) {
  const peak = (values) => greatest(values.map(Math.abs));
  const dwarfed = old && peak(now.values) > 0 && peak(old.values) > DWARFS * peak(now.values);
  const values = [0, ...now.values, ...(old && (log || !dwarfed) ? old.values : [])];
  if (log) return logScale(values);
  const top = greatest(values) * (dwarfed ? 1.3 : 1);
  return linearScale(least(values), top || (least(values) ? 0 : 1), { margin: 0.04 });
}

/** Keeps those labels that do not run into an earlier one. Each has `left` and `width`. */
function uncrowded(labels) {
  const kept = [];
  for (const next of labels) {
    const apart = (other) =>
      next.left >= other.left + other.width || other.left >= next.left + next.width;
    if (kept.every(apart)) kept.push(next);
  }
  return kept;
}

/** Above the plot: each contact's number and order. */
function drawOrders(a, marks) {
  const labels = marks.map((mark) => {
    const pill = Math.max(1.5 * a.em, plateWidth(String(mark.number), a.em) + 0.3 * a.em);
    const width = pill + 2.7 * a.em;
    return { mark, pill, width, left: Math.min(mark.x - pill / 2, a.right + 1.2 * a.em - width) };
  });
  const y = a.top - a.em;
  for (const { mark, pill, left } of uncrowded(labels)) {
    a.free.append(
      segment("guide", mark.x, a.top, mark.x, mark.y),
      rectangle("dot pill", left, y - 0.75 * a.em, left + pill, y + 0.75 * a.em),
      label("number", left + pill / 2, y, mark.number),
      label("", left + pill + 0.2 * a.em, y, `d=${mark.order}`, "start"),
    );
  }
}

/** Above the plot: each contact's weight as a stem. The heaviest are the first to be labelled. */
function drawWeights(a, marks, words) {
  const base = a.top - 0.6 * a.em;
  const heaviest = greatest(marks.map((mark) => mark.weight)) || 1;
  const tip = (mark) =>
    base - ((base - 1.5 * a.em) * Math.max(0, mark.weight)) / Math.abs(heaviest);
  const labels = [...marks]
    .sort((p, q) => q.weight - p.weight)
    .map((mark) => {
      const text = number(mark.weight, 3);
      const width = plateWidth(text, a.em) * (marks.length > 12 ? 1.5 : 1);
      return {
        mark,
        text,
        width,
        left: Math.min(mark.x - width / 2, a.right + 1.2 * a.em - width),
      };
    });
  a.free.append(
    segment("axis", a.left, base, a.right, base),
    upright(0.7 * a.em, base / 2, words.weight),
  );
  for (const mark of marks) {
    a.free.append(
      segment(marks.length > 40 ? "line fine" : "line", mark.x, base, mark.x, tip(mark)),
    );
  }
  for (const { mark, text, width, left } of uncrowded(labels)) {
    a.free.append(
      segment("guide", mark.x, base, mark.x, mark.y),
      label("halo", left + width / 2, tip(mark) - 0.7 * a.em, text),
    );
  }
}

function drawGraph(plot, { now, old, log, weighed, words }, window) {
  const samples = samplesIn(now.plot, window);
  const before = old && samplesIn(old.plot, window);
  const a = axes(plot, {
    x: linearScale(...window),
    y: slackScale(samples, before, log),
    xLabel: now.plot.axis,
    yLabel: words.quantity + (log ? " (log scale)" : ""),
    top: weighed ? 5 : 2,
  });
  const pixels = ({ points }) => points.map(([s, z]) => [a.x(s), a.y(z)]);
  const located = (side, { at }) =>
    side.marks
      .filter((mark) => window[0] <= mark.at[0] && mark.at[0] <= window[1])
      .map((mark) => ({
        ...mark,
        x: a.x(mark.at[0]),
        y: clamp(a.y(at(mark.at[0])), a.top, a.bottom),
      }));
  const marks = located(now, samples);
  const oldMarks = old ? located(old, before) : [];
  const valleys = samples.values.filter((z, i, all) => all[i - 1] > z && z <= all[i + 1]).length;
  const crowded = Math.max(marks.length, oldMarks.length, valleys) * a.em > a.right - a.left;
  const fine = crowded ? " fine" : "";
  const radius = (crowded ? 0.17 : 0.4) * a.em;
  const zero = a.y(0);
  const ground = [
    [a.x(window[1]), zero],
    [a.x(window[0]), zero],
  ];
  a.clipped.append(
    ...present([
      a.y(least(samples.values)) > zero + 1 && hatching(a, zero, a.bottom),
      polyline("area", [...pixels(samples), ...ground], true),
      segment("axis", a.left, zero, a.right, zero),
      before && polyline("line old" + fine, pixels(before)),
      polyline("line" + fine, pixels(samples)),
    ]),
  );
  if (window[0] === window[1]) a.free.append(disc("dot", ...pixels(samples)[0], radius / 2));
  if (weighed) drawWeights(a, marks, words);
  else if (!crowded && words === SLACK_WORDS) drawOrders(a, marks);
  for (const mark of oldMarks) {
    if (mark.offending >= 0) a.free.append(diamond("dot offends", mark.x, mark.y, 0.95 * a.em));
    else if (!crowded) a.free.append(square("dot old", mark.x, mark.y, 1.2 * radius));
  }
  a.free.append(...marks.map((mark) => disc("dot" + fine, mark.x, mark.y, radius)));
  a.root.addEventListener("pointermove", (event) => {
    const [s] = a.pointer(event);
    plot.readout.textContent = `${number(samples.at(s), 3)} at ${number(s, 5)}`;
  });
  return a;
}

/**
 * The figure of a graph. `now` and `old` are {plot, marks}. `memory` keeps the zoom from step to
 * step. If `weighed`, the weights are drawn in place of the orders.
 */
function graphFigure(title, content, memory) {
  const { lower, upper, axis } = content.now.plot;
  const contacts = content.now.marks.map((mark) => mark.at[0]);
  const { values } = samplesIn(content.now.plot, [lower, upper]);
  const description =
    `The ${content.words.quantity} of ${title} against ${axis}, from ${number(lower)} to ${number(upper)}. It lies between ` +
    `${number(least(values))} and ${number(greatest(values))}, with ${count(contacts.length, content.words.mark)}.`;
  return zoomableFigure({ title, description, lower, upper, contacts }, memory, (plot, window) =>
    drawGraph(plot, content, window),
  );
}
