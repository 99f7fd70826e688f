// The slack on a polygon, with its contacts and their directions G.

/** Contacts are labelled with their weights and directions up to this many. */
const LABELLED = 6;

function gridOf(map) {
  const span = (axis) => [least, greatest].map((end) => end(map.outline.corners.map((c) => c[axis])));
  return {
    xs: unpackPlaces(map.across, ...span(0)),
    ys: unpackPlaces(map.up, ...span(1)),
    values: unpackRoots(map),
  };
}

/** The shaded grid, cut to the polygon and placed under the axes. */
function shadedPolygon(a, grid, edges, outline) {
  const [left, top] = [a.x(grid.xs[0]), a.y(grid.ys.at(-1))];
  const [width, height] = [a.x(grid.xs.at(-1)) - left, a.y(grid.ys[0]) - top];
  const canvas = shade(grid, edges, ...[width, height].map((side) => Math.max(1, Math.round(2 * side))));
  const context = canvas.getContext("2d");
  context.globalCompositeOperation = "destination-in";
  for (const [x, y] of outline) context.lineTo(2 * (x - left), 2 * (y - top));
  context.fill();
  for (const [side, size] of Object.entries({ left, top, width, height })) canvas.style[side] = `${size}px`;
  return canvas;
}

function drawColourBar(a, edges) {
  const left = a.right + 0.7 * a.em;
  const height = (a.bottom - a.top) / (edges.length - 1);
  const stride = [1, 2, 5, 10].find((n) => n * height >= 1.3 * a.em) ?? 10;
  a.free.append(label("", left, a.top - a.em, "slack", "start"));
  edges.forEach((edge, band) => {
    const y = a.bottom - band * height;
    if ((band - edges.indexOf(0)) % stride === 0) {
      a.free.append(label("tick", left + 1.1 * a.em, y, number(edge, 2), "start"));
    }
    if (band + 1 === edges.length) return;
    const patch = rectangle("axis", left, y, left + 0.8 * a.em, y - height);
    patch.style.fill = `rgb(${bandColour(edges, band)})`;
    a.free.append(patch);
    if (edge < 0) a.free.append(segment("hatch", left, y, left + 0.8 * a.em, y - height));
  });
}

function drawDirections(a, mark, named) {
  const [x, y] = [a.x(mark.at[0]), a.y(mark.at[1])];
  const pixels = mark.directions.map(([u, v]) => [a.x(mark.at[0] + u) - x, a.y(mark.at[1] + v) - y]);
  const longest = greatest(pixels.map((d) => Math.hypot(...d)));
  pixels.forEach(([dx, dy], j) => {
    const share = Math.hypot(dx, dy) / longest;
    if (!(share > 1e-6)) return;
    const { shape, beyond } = arrow(x, y, dx, dy, a.em * (1.2 + (named ? 2 : 0.8) * share), a.em);
    a.free.append(shape);
    if (named && j === 0) a.free.append(plate(...beyond, `G${subscript(mark.number)}`, a.em));
  });
}

function drawPin(a, mark, { numbered, weighed }) {
  const [x, y] = [a.x(mark.at[0]), a.y(mark.at[1])];
  const radius = (numbered ? 0.68 : 0.3) * a.em;
  a.free.append(mark.offending >= 0 ? diamond("pin offends", x, y, a.em * 1.05) : disc("pin", x, y, radius));
  if (numbered) a.free.append(label("pinned", x, y, mark.number));
  if (!weighed || mark.weight === null) return;
  const [across, up] = [x < (a.left + a.right) / 2 ? 1 : -1, y < a.top + 3 * a.em ? 1 : -1];
  const text = `w = ${number(mark.weight, 3)}`;
  a.free.append(plate(x + across * 0.7 * a.em, y + up * 1.2 * a.em, text, a.em, across));
}

function drawHeatMap(plot, map, grid, marks, { log, heaviest }) {
  const edges = bandEdges(grid.values, log);
  const scale = (lines) => linearScale(lines[0], lines.at(-1), { margin: 0.05 });
  const a = axes(plot, {
    x: scale(grid.xs),
    y: scale(grid.ys),
    xLabel: map.axes[0],
    yLabel: map.axes[1],
    top: 1.7,
    right: 2.2 + GLYPH * greatest([4, ...edges.map((edge) => number(edge, 2).length)]),
    grid: false,
    square: true,
  });
  const outline = map.outline.corners.map(([u, v]) => [a.x(u), a.y(v)]);
  plot.prepend(shadedPolygon(a, grid, edges, outline));
  a.free.append(polyline("line strong", outline, true));
  drawColourBar(a, edges);
  const room = (a.right - a.left) * (a.bottom - a.top) / (a.em * a.em * marks.length);
  const few = marks.length <= LABELLED && room > 40;
  for (const mark of marks) drawDirections(a, mark, few);
  for (const mark of marks) drawPin(a, mark, { numbered: room > 7, weighed: heaviest && few });
  a.root.addEventListener("pointermove", (event) => {
    const at = a.pointer(event);
    const value = interpolate(grid, cellsOf(grid.xs, [at[0]])[0], cellsOf(grid.ys, [at[1]])[0]);
    const inside = a.free.firstChild.isPointInFill?.(new DOMPoint(a.x(at[0]), a.y(at[1])));
    plot.readout.textContent = inside ? `≈ ${number(value, 2)} at ${place(at, 3)}` : "";
  });
}

/** The figure of a heat map. `side` is {plot, marks}. */
function heatMapFigure(title, side, options) {
  const { plot: map, marks } = side;
  const grid = gridOf(map);
  const description =
    `${title}: a heat map of the slack over ${map.axes.join(" and ")}. It lies between ` +
    `${number(least(grid.values))} and ${number(greatest(grid.values))}, with ${count(marks.length, "contact")}.`;
  return figure(title, description, (plot) => drawHeatMap(plot, map, grid, marks, options));
}
