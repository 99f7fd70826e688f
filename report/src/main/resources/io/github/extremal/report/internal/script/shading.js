// The bands of a heat map and their pixels. Lightness rises with the slack, and lines part the bands.

const RAMP = [
  [22, 36, 92],
  [26, 98, 160],
  [62, 160, 168],
  [166, 212, 160],
  [253, 248, 205],
];
const NEGATIVE = [
  [244, 178, 152],
  [150, 40, 10],
];
const BANDS = 18;

/** The edges of the bands, rising. Zero is one of them. */
function bandEdges(values, log) {
  const [low, high] = [Math.min(0, least(values)), Math.max(0, greatest(values))];
  if (low === high) return [0, 1];
  const step = roundStep((high - low) / BANDS);
  const multiples = (from, to, edge) =>
    Array.from({ length: to - from + 1 }, (_, k) => edge(from + k));
  if (!log || high === 0) {
    const first = -low < step / 1000 ? 0 : Math.floor(low / step);
    return multiples(first, Math.ceil(high / step), (k) => k * step);
  }
  const top = Math.ceil(Math.log10(high));
  const depth = top - Math.floor(Math.log10(least(values.filter((value) => value > 0))));
  const stride = Math.max(1, Math.ceil(depth / BANDS));
  const powers = multiples(
    1 - Math.max(1, Math.ceil(depth / stride)),
    0,
    (k) => 10 ** (top + k * stride),
  );
  return [...(low < 0 ? [low] : []), 0, ...powers];
}

/** The edges for a function whose sign means nothing special, so that no band is hatched. */
function plainEdges(values) {
  const [low, high] = [least(values), greatest(values)];
  const step = roundStep((high - low || Math.abs(high) || 1) / BANDS);
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Object.assign(
    Array.from({ length }, (_, k) => (first + k) * step),
    { plain: true },
  );
}

/** A band's colour. Those below zero are hatched, and `dark` asks for the colour of the hatching. */
function bandColour(edges, band, dark = false) {
  const zero = edges.plain ? 0 : edges.indexOf(0);
  if (band < zero) return NEGATIVE[dark ? 1 : 0];
  const position = ((RAMP.length - 1) * (band - zero)) / Math.max(1, edges.length - 2 - zero);
  const i = Math.min(RAMP.length - 2, Math.floor(position));
  return RAMP[i].map((c, j) => Math.round(c + (position - i) * (RAMP[i + 1][j] - c)));
}

/** For each of some places, its cell among a grid's lines and its share of the way across. */
const cellsOf = (lines, places) =>
  places.map((s) => {
    const i = cellOf(lines, s);
    return [i, clamp((s - lines[i]) / (lines[i + 1] - lines[i]) || 0, 0, 1)];
  });

function interpolate({ xs, values }, [i, u], [j, v]) {
  const k = j * xs.length + i;
  const low = values[k] + u * (values[k + 1] - values[k]);
  const high = values[k + xs.length] + u * (values[k + xs.length + 1] - values[k + xs.length]);
  return low + v * (high - low);
}

/** A canvas with a grid's bands, over the box that the grid spans. */
function shade(grid, edges, width, height) {
  const canvas = html("canvas", { width, height });
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  const cells = (lines, n) =>
    cellsOf(
      lines,
      Array.from({ length: n }, (_, i) => lines[0] + ((lines.at(-1) - lines[0]) * (i + 0.5)) / n),
    );
  const [columns, rows] = [cells(grid.xs, width), cells(grid.ys, height).reverse()];
  const colours = [false, true].map((dark) =>
    edges.map((_, band) => bandColour(edges, band, dark)),
  );
  const above = new Int8Array(width);
  for (let y = 0, k = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const band = cellOf(edges, interpolate(grid, columns[x], rows[y]));
      const border = (x > 0 && above[x - 1] !== band) || (y > 0 && above[x] !== band);
      const colour = colours[(x + y) % 18 < 3 ? 1 : 0][band];
      above[x] = band;
      for (let c = 0; c < 3; c++) image.data[k++] = border ? colour[c] * 0.3 : colour[c];
      image.data[k++] = 255;
    }
  }
  context.putImageData(image, 0, 0);
  return canvas;
}
