// Lines on one pair of axes: curves of the answer, arrays of variables, and functions of time.

/** The number of colours in plots.css. */
const COLOURS = 8;

/** A series with its knots as pairs of a place and a value. */
function knotsOf(series) {
  const values = unpackDoubles(series.values);
  return { ...series, knots: unpackDoubles(series.places).map((s, i) => [s, values[i]]) };
}

const valuesOf = (lines) =>
  lines.flatMap(({ knots }) => knots.map(([, z]) => z)).filter(Number.isFinite);

const decibels = (value) => 20 * Math.log10(Math.abs(value));

const inDecibels = (values, floor) => values.map((value) => Math.max(floor, decibels(value)));

/** A level 25 dB under all but the lowest tenth of the values, to which a zero is raised. */
function decibelFloor(values) {
  const levels = Float64Array.from(values.map(decibels).filter(Number.isFinite)).sort();
  return 10 * Math.floor(((levels[Math.floor(levels.length / 10)] ?? 0) - 25) / 10);
}

/** A line in decibels. Where a curve changes sign between two knots, it gets its notch. */
function lineInDecibels(line, floor) {
  const level = ([s, z]) => [s, Math.max(floor, decibels(z))];
  const knots = line.knots.flatMap(([s, z], i) => {
    const [t, y] = line.knots[i - 1] ?? [s, z];
    const notch = t < s && y * z < 0 ? [[t + ((s - t) * y) / (y - z), floor]] : [];
    return [...notch, level([s, z])];
  });
  return { ...line, knots, marks: line.marks.map(level) };
}

/** The part of a line in a window, with its two ends. */
function lineIn(line, [from, to], discrete) {
  const inside = ([s]) => from <= s && s <= to;
  const knots = line.knots.flatMap(([s, z], i) => {
    const [t, y] = line.knots[i - 1] ?? [s, z];
    const crossed = discrete ? [] : [from, to].filter((end) => t < end && end < s);
    const ends = crossed.map((end) => [end, y + ((z - y) * (end - t)) / (s - t)]);
    return inside([s]) ? [...ends, [s, z]] : ends;
  });
  return { ...line, knots, marks: line.marks.filter(inside) };
}

/** A line's path, which is lifted where a value is missing. */
function pathOf(a, className, knots) {
  const moves = knots.map(([s, z], i) => {
    if (!Number.isFinite(z)) return "";
    const at = `${a.x(s).toFixed(1)},${clamp(a.y(z), -FAR, FAR).toFixed(1)}`;
    return Number.isFinite(knots[i - 1]?.[1]) ? `L${at}` : `M${at}h0`;
  });
  return svg("path", { class: className, d: moves.join("") });
}

/** Dots as one shape, since a browser is slow with thousands. */
function dotsOf(a, className, knots) {
  const moves = knots.map(([s, z]) => `M${a.x(s).toFixed(1)},${a.y(z).toFixed(1)}h0`);
  return svg("path", { class: `line dots ${className}`, d: moves.join("") });
}

/** Entries as stems with dots on them, or where they are crowded as dots alone. */
function drawEntries(a, { knots }, old) {
  const crowded = knots.length * a.em > 3 * (a.right - a.left);
  const radius = clamp((a.right - a.left) / knots.length / 2, 0.2 * a.em, 0.35 * a.em);
  for (const [s, z] of old?.knots ?? []) a.free.append(square("dot old", a.x(s), a.y(z), 0.4 * a.em));
  if (crowded) {
    a.free.append(dotsOf(a, "", knots));
    return;
  }
  for (const [s, z] of knots) {
    a.clipped.append(segment("line fine", a.x(s), a.y(0), a.x(s), a.y(z)));
    a.free.append(disc("dot", a.x(s), a.y(z), radius));
  }
}

function drawLine(a, line, old, memory, several) {
  const turns = line.knots.filter(
    ([, z], i, all) => all[i - 1]?.[1] > z && z <= all[i + 1]?.[1],
  ).length;
  const crowded = Math.max(line.marks.length / 2, turns) * a.em > a.right - a.left;
  const faded = memory.chosen && memory.chosen !== line.name;
  const style = `line ${faded ? "faded" : `series${line.colour}`}`;
  const shapes = present([
    old && !faded && pathOf(a, `${style} earlier`, old.knots),
    pathOf(a, style + (crowded || (several > COLOURS && !memory.chosen) ? " fine" : ""), line.knots),
  ]);
  if (faded) a.clipped.prepend(...shapes);
  else a.clipped.append(...shapes);
  const marks = faded ? [] : line.marks.filter(([, z]) => Number.isFinite(z));
  if (crowded) a.free.append(dotsOf(a, "contact", marks));
  else a.free.append(...marks.map(([s, z]) => disc("dot contact", a.x(s), a.y(z), 0.3 * a.em)));
}

function drawLines(plot, { axis, discrete }, now, old, memory, window) {
  const floor = memory.decibels && decibelFloor(valuesOf(now));
  const shown = (line) =>
    lineIn(memory.decibels ? lineInDecibels(line, floor) : line, window, discrete);
  const [lines, before] = [now.map(shown), old.map(shown)];
  const values = valuesOf([...lines, ...before]);
  if (discrete || !values.length) values.push(0);
  const a = axes(plot, {
    x: linearScale(...window, { margin: discrete ? 0.02 : 0, whole: axis === "subscript" }),
    y: linearScale(least(values), greatest(values), { margin: 0.05 }),
    xLabel: axis,
    left: 4.5,
    yLabel: memory.decibels ? "dB" : "",
  });
  for (const line of lines) {
    const earlier = before.find(({ name }) => name === line.name);
    if (discrete) drawEntries(a, line, earlier);
    else drawLine(a, line, earlier, memory, lines.length);
  }
  a.root.addEventListener("pointermove", (event) => {
    const [s, z] = a.pointer(event);
    const nearest = lines
      .map(({ name, knots }) => {
        const known = knots.filter((knot) => Number.isFinite(knot[1]));
        return { name, knot: best(known, (knot) => Math.abs(knot[0] - s)) };
      })
      .filter(({ knot }) => knot);
    const found = best(nearest, ({ knot }) => Math.abs(knot[1] - z));
    plot.readout.textContent = found
      ? `${lines.length > 1 ? `${found.name}: ` : ""}${number(found.knot[1], 7)} at ${number(found.knot[0], 6)}`
      : "";
  });
  return a;
}

/** A button that turns `memory.decibels` on and off. */
function decibelSwitch(memory, redraw) {
  const result = button("dB", "Decibels", () => {
    memory.decibels = !memory.decibels;
    result.setAttribute("aria-pressed", memory.decibels);
    redraw();
  });
  result.className = "decibels";
  result.setAttribute("aria-pressed", Boolean(memory.decibels));
  return result;
}

/** The names of several lines. A click on one sets it off from the rest, so colour is not needed. */
function seriesLegend(lines, memory, redraw) {
  const buttons = lines.map(({ name, colour }) => {
    const click = () => {
      memory.chosen = memory.chosen === name ? null : name;
      buttons.forEach((b, i) => b.setAttribute("aria-pressed", lines[i].name === memory.chosen));
      redraw();
    };
    return html(
      "button",
      { type: "button", "aria-pressed": String(memory.chosen === name), click },
      swatch(segment(`line series${colour}`, 1, 8, 29, 8)),
      name,
    );
  });
  return html(
    "ul",
    { class: "legend", "aria-label": "Lines. Choose one to set it off." },
    buttons.map((b) => html("li", {}, b)),
  );
}

/** A plot, set against the `old` one if there is one. `memory` keeps what the reader has chosen. */
function linesFigure(content, old, memory, { switchable = false } = {}) {
  const unpacked = (plot) =>
    (plot?.series ?? []).map(knotsOf).map((line, i) => ({
      ...line,
      colour: i % COLOURS,
      marks: line.contacts.map((k) => line.knots[k]),
    }));
  const [now, before] = [unpacked(content), unpacked(old)];
  const places = [...now, ...before].flatMap(({ knots }) => [knots[0][0], knots.at(-1)[0]]);
  const [lower, upper] = [least(places), greatest(places)];
  const contacts = now.flatMap(({ marks }) => marks.map(([s]) => s));
  const values = valuesOf(now);
  const { title, axis, note } = content;
  const description =
    `${title} against ${axis}, from ${number(lower)} to ${number(upper)}. It lies between ` +
    `${number(least(values))} and ${number(greatest(values))}` +
    (contacts.length ? `, with ${count(contacts.length, "contact")}.` : ".");
  const redraw = () => chart.lastChild.paint();
  const tools = switchable && decibelSwitch(memory, redraw);
  const chart = zoomableFigure(
    { title, description, lower, upper, contacts, tools },
    memory,
    (plot, window) => drawLines(plot, content, now, before, memory, window),
  );
  return box("", chart, now.length > 1 && seriesLegend(now, memory, redraw), note && hint(note));
}
