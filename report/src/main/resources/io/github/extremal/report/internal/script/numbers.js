// Numbers as text, and the samples that the data holds in binary.

function number(value, digits = 4) {
  if (value === null || Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(digits, 5));
  const text = plain
    ? String(size >= 10 ** digits ? Math.round(value) : rounded)
    : rounded.toExponential().replace("e+", "e");
  return text.replaceAll("-", "−");
}

/** A point, without the coordinates' rounding error where the others dwarf it. */
function place(at, digits = 4) {
  const noise = 1e-12 * greatest(at.map(Math.abs));
  const texts = at.map((s) => number(Math.abs(s) < noise ? 0 : s, digits));
  return at.length === 1 ? texts[0] : `(${texts.join(", ")})`;
}

const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

const subscript = (n) => [...String(n)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");

const least = (values) => values.reduce((a, b) => (b < a ? b : a), Infinity);

const greatest = (values) => values.reduce((a, b) => (b > a ? b : a), -Infinity);

const clamp = (value, lower, upper) => Math.max(lower, Math.min(upper, value));

/** The item for which a function is least. */
const best = (items, cost) => items.reduce((a, b) => (cost(b) < cost(a) ? b : a), items[0]);

/** In rising places, the i for which the cell from i to i + 1 holds a value, or is nearest. */
function cellOf(places, value) {
  let [low, high] = [0, places.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (places[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

function unpack(text, size, read) {
  const bytes = new DataView(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
  return Array.from({ length: bytes.byteLength / size }, (_, i) => read(bytes, i * size));
}

const unpackPlaces = (text, lower, upper) =>
  unpack(text, 4, (bytes, i) => lower + (upper - lower) * (bytes.getUint32(i, true) / 0xffffffff));

const unpackDoubles = (text) => unpack(text, 8, (bytes, i) => bytes.getFloat64(i, true));

/** A slack within this many times its rounding error is drawn as zero. */
const NOISE_MARGIN = 8;

const denoise = (value, plot) => (Math.abs(value) <= NOISE_MARGIN * plot.noise ? 0 : value);

const unpackFloats = (plot) =>
  unpack(plot.values, 4, (bytes, i) => denoise(plot.scale * bytes.getFloat32(i, true), plot));

const unpackRoots = (plot) =>
  unpack(plot.values, 2, (bytes, i) => {
    const root = bytes.getInt16(i, true) / 0x7fff;
    return denoise(plot.scale * Math.sign(root) * root ** 4, plot);
  });
