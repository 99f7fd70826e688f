// A linear program in two variables: its polygon, and the path along it.

/** Where the line a x + b y = c crosses the window, as pixels; null if it misses. */
function chordOf(a, region, line) {
  const ends = [];
  for (const [i, own, other] of [
    [0, line.a, line.b],
    [1, line.b, line.a],
  ]) {
    for (const edge of other ? [region.lower[i], region.upper[i]] : []) {
      const across = (line.c - own * edge) / other;
      if (region.lower[1 - i] <= across && across <= region.upper[1 - i]) {
        ends.push(i ? [a.x(across), a.y(edge)] : [a.x(edge), a.y(across)]);
      }
    }
  }
  ends.sort((p, q) => p[0] - q[0] || q[1] - p[1]);
  return ends.length < 2 ? null : [ends[0], ends.at(-1)];
}

/** A constraint's line, with a fringe on the side that it forbids, and its name by its edge. */
function drawBorder(a, region, outline, border, index) {
  const chord = chordOf(a, region, border);
  if (!chord) return;
  const [[x1, y1], [x2, y2]] = chord;
  const length = Math.hypot(x2 - x1, y2 - y1);
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const pixels = (i, scale) => scale(region.upper[i]) - scale(region.lower[i]);
  const slope = (i, c, scale) => (c * (region.upper[i] - region.lower[i])) / pixels(i, scale);
  const out = Math.sign(
    slope(1, border.b, a.y) * Math.cos(angle) - slope(0, border.a, a.x) * Math.sin(angle),
  );
  const group = svg("g", {
    transform: `translate(${x1} ${y1}) rotate(${(angle * 180) / Math.PI})`,
  });
  for (let t = 0; t < length; t += 0.7 * a.em)
    group.append(segment("hatch", t, 0, t + 0.3 * a.em, out * 0.4 * a.em));
  group.append(segment("line thin", 0, 0, length, 0));
  const edge = outline
    .filter(([x, y]) => Math.abs((y - y1) * Math.cos(angle) - (x - x1) * Math.sin(angle)) < 0.01)
    .map(([x, y]) => Math.hypot(x - x1, y - y1));
  const middle =
    greatest(edge) - least(edge) > a.em
      ? (least(edge) + greatest(edge)) / 2
      : length * (0.2 + 0.3 * (index % 3));
  const half = Math.min(length, GLYPH * a.em * border.name.length + 2 * a.em) / 2;
  group.append(label("halo", clamp(middle, half, length - half), out * a.em, border.name));
  a.clipped.append(group);
}

function drawRegion(plot, head, before, after, index) {
  const region = head.scenery;
  const [x, y] = [0, 1].map((i) => linearScale(region.lower[i], region.upper[i]));
  const a = axes(plot, { x, y, xLabel: region.names[0], yLabel: region.names[1], grid: false });
  const pixel = ([u, v]) => [a.x(u), a.y(v)];
  const outline = region.outline.corners.map(pixel);
  a.clipped.append(polyline("area", outline, true));
  region.borders.forEach((border, k) => drawBorder(a, region, outline, border, k));
  const { corners } = region.outline;
  const framed = (p, q) =>
    [0, 1].some((i) => p[i] === q[i] && [region.lower[i], region.upper[i]].includes(p[i]));
  corners.forEach((p, k) => {
    const q = corners[(k + 1) % corners.length];
    if (!framed(p, q)) a.clipped.append(segment("line strong", ...pixel(p), ...pixel(q)));
  });
  if (!after.place.length) return;
  const [u, v] = region.cost;
  const level = chordOf(a, region, { a: u, b: v, c: u * after.place[0] + v * after.place[1] });
  if (level) a.clipped.append(polyline("line old", level));
  const passed = head.history.filter((moment) => moment.index < index && moment.place.length);
  const path = [...passed.map((moment) => moment.place), after.place].map(pixel);
  a.free.append(polyline("line", path), ...path.map((p) => disc("dot", ...p, 0.3 * a.em)));
  if (before) a.free.append(square("dot old", ...pixel(before.place), 0.45 * a.em));
  const here = pixel(after.place);
  if (index === Infinity && head.status === "unbounded") {
    const ahead = pixel(after.place.map((value, j) => value + head.variables[j].ray));
    const { shape, beyond } = arrow(
      ...here,
      ahead[0] - here[0],
      ahead[1] - here[1],
      3 * a.em,
      a.em,
    );
    a.free.append(shape, label("halo", ...beyond, "ray"));
  }
  a.free.append(disc("dot", ...here, 0.55 * a.em));
}

/** The polygon with the path up to step `index`, which is Infinity for the answer. */
function regionPicture(head, before, after, index) {
  const region = head.scenery;
  const at = after.place.length > 0;
  const title = region.outline.corners.length
    ? "The feasible set and the path"
    : "No point here meets every constraint";
  const description = `${title}, over ${region.names.join(" and ")}.${at ? ` It is at ${place(after.place)}.` : ""}`;
  return box(
    "",
    figure(title, description, (plot) => drawRegion(plot, head, before, after, index)),
    legend({
      area: region.outline.corners.length > 0 && "feasible",
      hatch: "forbidden side",
      line: at && "path",
      oldDot: before && `before: ${place(before.place)}`,
      dot: at && `${before ? "after: " : ""}${place(after.place)}`,
      oldLine: at && "equal objective",
    }),
    region.borderCount > region.borders.length &&
      hint(
        `Of ${region.borderCount} constraints, the ${region.borders.length} nearest the end have lines.`,
      ),
  );
}
