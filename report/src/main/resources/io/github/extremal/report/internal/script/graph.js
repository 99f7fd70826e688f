// The slack along a line, before and after a step, with its contacts. It can be zoomed.

/** The linear scale leaves the old slack's peak out if it is this many times the new one's. */
const DWARFS = 4;

/** The narrowest zoom, as a share of the interval. */
const NARROWEST = 1e-7;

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
function drawWeights(a, marks) {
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
    upright(0.7 * a.em, base / 2, "weight"),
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

function drawGraph(plot, { now, old, log, weighed }, window) {
  const samples = samplesIn(now.plot, window);
  const before = old && samplesIn(old.plot, window);
  const a = axes(plot, {
    x: linearScale(...window),
    y: slackScale(samples, before, log),
    xLabel: now.plot.axis,
    yLabel: log ? "slack (log scale)" : "slack",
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
  if (weighed) drawWeights(a, marks);
  else if (!crowded) drawOrders(a, marks);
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

/** Lets a mouse select a stretch of a plot. */
function onSelect(a, chosen) {
  let from = null;
  const band = svg("g");
  a.free.append(band);
  a.root.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "mouse" || event.button) return;
    [from] = a.pointer(event);
    a.root.setPointerCapture(event.pointerId);
  });
  a.root.addEventListener("pointermove", (event) => {
    if (from === null) return;
    band.replaceChildren(
      rectangle("selection", a.x(from), a.top, a.x(a.pointer(event)[0]), a.bottom),
    );
  });
  a.root.addEventListener("pointerup", (event) => {
    const ends = [from, a.pointer(event)[0]];
    band.replaceChildren();
    from = null;
    if (ends[0] !== null && Math.abs(a.x(ends[1]) - a.x(ends[0])) > a.em / 2) {
      chosen((ends[0] + ends[1]) / 2, Math.abs(ends[1] - ends[0]));
    }
  });
}

/**
 * The figure of a graph. `now` and `old` are {plot, marks}. `memory` keeps the zoom from step to
 * step. If `weighed`, the weights are drawn in place of the orders.
 */
function graphFigure(title, content, memory) {
  const { lower, upper, axis } = content.now.plot;
  const whole = upper - lower;
  const window = () => memory.window ?? [lower, upper];
  const width = () => window()[1] - window()[0];
  const centre = () => (window()[0] + window()[1]) / 2;
  const contacts = content.now.marks.map((mark) => mark.at[0]);
  const zoom = (middle, wanted) => {
    const half = Math.max(wanted, NARROWEST * whole) / 2;
    const at = clamp(middle, lower + half, upper - half);
    memory.window =
      2 * half < 0.999 * whole ? [Math.max(lower, at - half), Math.min(upper, at + half)] : null;
    result.lastChild.paint();
  };
  const visible = () => contacts.filter((s) => window()[0] <= s && s <= window()[1]);
  const focus = () => best(visible(), (s) => Math.abs(s - centre())) ?? centre();
  const pan = (sign) => () => {
    const ahead = contacts.filter((s) => sign * (s - centre()) > width() / 4);
    zoom(best(ahead, (s) => sign * s) ?? centre() + (sign * width()) / 2, width());
  };
  const whenZoomed = [
    button("‹", "Move to the contact on the left", pan(-1)),
    button("›", "Move to the contact on the right", pan(1)),
    button("−", "Zoom out", () => zoom(centre(), 4 * width())),
  ];
  const zoomIn = button("+", "Zoom in on a contact, or drag across the plot", () =>
    zoom(focus(), width() / 4),
  );
  const draw = (plot) => {
    if (!memory.window && whenZoomed.includes(document.activeElement)) zoomIn.focus();
    for (const tool of whenZoomed) tool.hidden = !memory.window;
    onSelect(drawGraph(plot, content, window()), zoom);
  };
  const { values } = samplesIn(content.now.plot, [lower, upper]);
  const description =
    `The slack of ${title} against ${axis}, from ${number(lower)} to ${number(upper)}. It lies between ` +
    `${number(least(values))} and ${number(greatest(values))}, with ${count(contacts.length, "contact")}.`;
  const result = figure(title, description, draw, whole > 0 && box("tools", whenZoomed, zoomIn));
  return result;
}
