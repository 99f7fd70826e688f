// The slack on a polygon, with its contacts and their directions G.

/** Contacts are labelled with their weights and directions up to this many. */
const LABELLED = 6;

function gridOf(map) {
  const span = (axis) =>
    [least, greatest].map((end) => end(map.outline.corners.map((c) => c[axis])));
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
  const canvas = shade(
    grid,
    edges,
    ...[width, height].map((side) => Math.max(1, Math.round(2 * side))),
  );
  const context = canvas.getContext("2d");
  context.globalCompositeOperation = "destination-in";
  for (const [x, y] of outline) context.lineTo(2 * (x - left), 2 * (y - top));
  context.fill();
  for (const [side, size] of Object.entries({ left, top, width, height }))
    canvas.style[side] = `${size}px`;
  return canvas;
}

function drawColourBar(a, edges, quantity) {
  const left = a.right + 0.7 * a.em;
  const height = (a.bottom - a.top) / (edges.length - 1);
  const stride = [1, 2, 5, 10].find((n) => n * height >= 1.3 * a.em) ?? 10;
  a.free.append(label("", left + 3.5 * a.em, a.top - a.em, quantity, "end"));
  edges.forEach((edge, band) => {
    const y = a.bottom - band * height;
    if ((band - edges.indexOf(0)) % stride === 0) {
      a.free.append(label("tick", left + 1.1 * a.em, y, number(edge, 2), "start"));
    }
    if (band + 1 === edges.length) return;
    const patch = rectangle("axis", left, y, left + 0.8 * a.em, y - height);
    patch.style.fill = `rgb(${bandColour(edges, band)})`;
    a.free.append(patch);
    if (edge < 0 && !edges.plain) a.free.append(segment("hatch", left, y, left + 0.8 * a.em, y - height));
  });
}

/** Draws a contact's arrows, cut short near the plot's edge. Returns where their name could go. */
function drawDirections(a, mark, reach) {
  const [x, y] = [a.x(mark.at[0]), a.y(mark.at[1])];
  const pixels = mark.directions.map(([u, v]) => [
    a.x(mark.at[0] + u) - x,
    a.y(mark.at[1] + v) - y,
  ]);
  const longest = greatest(pixels.map((d) => Math.hypot(...d)));
  return pixels
    .filter((d) => Math.hypot(...d) > 1e-6 * longest)
    .map(([dx, dy]) => {
      const size = Math.hypot(dx, dy);
      const room = Math.min(
        Math.abs(((dx > 0 ? a.right : a.left) - x) / dx),
        Math.abs(((dy > 0 ? a.bottom : a.top) - y) / dy),
      );
      const length = clamp(room * size, 1.3 * a.em, (1.3 + (reach * size) / longest) * a.em);
      const { shape, beyond } = arrow(x, y, dx, dy, length, a.em);
      a.free.append(shape);
      return beyond;
    });
}

function drawPin(a, mark, numbered) {
  const [x, y] = [a.x(mark.at[0]), a.y(mark.at[1])];
  const radius = (numbered ? 0.68 : 0.3) * a.em;
  a.free.append(
    mark.offending >= 0 ? diamond("pin offends", x, y, a.em * 1.05) : disc("pin", x, y, radius),
  );
  if (numbered) a.free.append(label("pinned", x, y, mark.number));
}

/** Draws the contacts, and those of their labels that find a free place inside the axes. */
function drawContacts(a, marks, weighed, words) {
  const room = ((a.right - a.left) * (a.bottom - a.top)) / (a.em * a.em * marks.length);
  const few = marks.length <= LABELLED && room > 25;
  const taken = marks.map((mark) => [a.x(mark.at[0]), a.y(mark.at[1]), 0.6 * a.em]);
  const put = (text, places) => {
    const half = plateWidth(text, a.em) / 2;
    const inside = ([x, y]) => a.left < x - half && x + half < a.right && a.top < y && y < a.bottom;
    const clear = ([x, y]) =>
      taken.every(([u, v, r]) => Math.abs(x - u) > half + r || Math.abs(y - v) > 1.25 * a.em);
    const free = places(half).find((spot) => inside(spot) && clear(spot));
    if (!free) return;
    a.free.append(plate(...free, text, a.em));
    taken.push([...free, half]);
  };
  const tips = marks.map((mark) => drawDirections(a, mark, few ? 1.8 : 0.6));
  for (const mark of marks) drawPin(a, mark, room > 7);
  if (!few) return;
  const nudged = ([x, y]) =>
    [
      [0, 0],
      [0, -1],
      [0, 1],
      [-1, 0],
      [1, 0],
    ].map(([i, j]) => [x + i * a.em, y + j * a.em]);
  marks.forEach((mark, k) => put(`G${subscript(mark.number)}`, () => tips[k].flatMap(nudged)));
  for (const mark of weighed ? marks.filter((m) => m.weight !== null) : []) {
    const corners = (half) =>
      [
        [1, -1],
        [-1, 1],
        [-1, -1],
        [1, 1],
      ].map(([i, j]) => [a.x(mark.at[0]) + i * half, a.y(mark.at[1]) + j * 1.4 * a.em]);
    put(`${words.weight} ${number(mark.weight, 3)}`, corners);
  }
}

function drawHeatMap(plot, map, grid, marks, { log, weighed, words }) {
  const edges = words.negative ? bandEdges(grid.values, log) : plainEdges(grid.values);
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
  drawColourBar(a, edges, words.quantity);
  drawContacts(a, marks, weighed, words);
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
  if (options.decibels) grid.values = inDecibels(grid.values, decibelFloor(grid.values));
  const description =
    `${title}: a heat map of the ${options.words.quantity} over ${map.axes.join(" and ")}. It lies between ` +
    `${number(least(grid.values))} and ${number(greatest(grid.values))}, with ${count(marks.length, options.words.mark)}.`;
  return figure(title, description, (plot) => drawHeatMap(plot, map, grid, marks, options));
}
