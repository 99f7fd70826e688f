// Figures with labelled axes, drawn at the size of their box, and the shapes that go in them.

/** The width of a character, in ems, for making room. */
const GLYPH = 0.63;

/**
 * A figure. `draw` gets the plot's element whenever it needs painting, and fills it.
 * `description` stands for the plot on a screen reader.
 */
function figure(title, description, draw, tools = null) {
  const plot = html("div", { class: "plot", role: "img", "aria-label": description });
  plot.readout = html("output", { "aria-hidden": "true" });
  plot.paint = () => {
    plot.replaceChildren();
    if (plot.clientWidth) draw(plot);
  };
  plot.addEventListener("pointerleave", () => plot.readout.replaceChildren());
  return html("figure", {}, html("figcaption", {}, title, plot.readout, tools), plot);
}

let clips = 0;

/**
 * Draws axes in a plot. `top`, `right` and at least `left` are margins in ems. The result has `x`
 * and `y` from values to pixels, the edges, `clipped` for what must stay inside them, and `free`
 * for the rest.
 */
function axes(plot, options) {
  const { x, y, xLabel, yLabel, top = 0.6, right = 1.2, left = 0, grid = true, square } = options;
  const root = svg("svg", { width: plot.clientWidth, height: plot.clientHeight });
  plot.append(root);
  const em = parseFloat(getComputedStyle(root).fontSize);
  const a = { em, root, top: top * em, bottom: plot.clientHeight - 2.9 * em };
  const yTicks = y.ticks(Math.max(3, (a.bottom - a.top) / (2.4 * em)));
  const widest = (ticks) => GLYPH * em * greatest([1, ...ticks.map((tick) => tick.text.length)]);
  a.left = Math.max(left * em, widest(yTicks) + (yLabel ? 2.5 : 1.2) * em);
  a.right = plot.clientWidth - right * em;
  const spare = square ? Math.max(0, a.right - a.left - 1.25 * (a.bottom - a.top)) / 2 : 0;
  [a.left, a.right] = [a.left + spare, a.right - spare];
  a.x = (value) => a.left + x.share(value) * (a.right - a.left);
  a.y = (value) => a.bottom - y.share(value) * (a.bottom - a.top);
  a.pointer = (event) => {
    const corner = root.getBoundingClientRect();
    const across = (event.clientX - corner.left - a.left) / (a.right - a.left);
    const up = (a.bottom - event.clientY + corner.top) / (a.bottom - a.top);
    return [x.value(clamp(across, 0, 1)), y.value?.(clamp(up, 0, 1))];
  };
  const fit = (ticks) => x.ticks(clamp((a.right - a.left) / (widest(ticks) + 1.2 * em), 2, 10));
  for (const { value, text } of fit(x.ticks(8))) {
    const centre = Math.min(a.x(value), plot.clientWidth - (GLYPH * em * text.length) / 2);
    root.append(segment("axis", a.x(value), a.bottom, a.x(value), a.bottom + 0.3 * em));
    root.append(label("tick", centre, a.bottom + em, text));
  }
  for (const { value, text } of yTicks) {
    root.append(
      segment("grid", a.left - 0.3 * em, a.y(value), grid ? a.right : a.left, a.y(value)),
    );
    root.append(label("tick", a.left - 0.8 * em, a.y(value), text, "end"));
  }
  const id = `clip${clips++}`;
  a.clipped = svg("g", { "clip-path": `url(#${id})` });
  a.free = svg("g");
  root.append(
    upright(spare + 0.7 * em, (a.top + a.bottom) / 2, yLabel),
    label("", (a.left + a.right) / 2, a.bottom + 2.2 * em, xLabel),
    svg("clipPath", { id }, rectangle("", a.left, a.top, a.right, a.bottom)),
    a.clipped,
    polyline("axis", [
      [a.left, a.top],
      [a.left, a.bottom],
      [a.right, a.bottom],
    ]),
    a.free,
  );
  return a;
}

const label = (className, x, y, text, anchor = "middle") =>
  svg("text", { class: className, x, y, dy: "0.35em", "text-anchor": anchor }, text);

const upright = (x, y, text) =>
  svg("g", { transform: `translate(${x} ${y}) rotate(-90)` }, label("", 0, 0, text));

const plateWidth = (text, em) => (GLYPH * text.length + 0.4) * em;

/** A label on a plate, which reads on any ground. */
function plate(x, y, text, em) {
  const half = plateWidth(text, em) / 2;
  return svg(
    "g",
    {},
    rectangle("plate", x - half, y - 0.6 * em, x + half, y + 0.6 * em),
    label("", x, y, text),
  );
}

const segment = (className, x1, y1, x2, y2) => svg("line", { class: className, x1, y1, x2, y2 });

const rectangle = (className, x1, y1, x2, y2) =>
  svg("rect", {
    class: className,
    x: Math.min(x1, x2),
    y: Math.min(y1, y2),
    width: Math.abs(x2 - x1),
    height: Math.abs(y2 - y1),
  });

/** Browsers draw badly so many pixels outside a plot. */
const FAR = 1e5;

function polyline(className, pixels, closed = false) {
  const points = pixels
    .filter((pixel) => !pixel.some(Number.isNaN))
    .map((pixel) => pixel.map((c) => clamp(c, -FAR, FAR).toFixed(1)).join(","));
  return svg(closed ? "polygon" : "polyline", { class: className, points: points.join(" ") });
}

const disc = (className, cx, cy, r) => svg("circle", { class: className, cx, cy, r });

const square = (className, x, y, r) => rectangle(className, x - r, y - r, x + r, y + r);

const diamond = (className, x, y, r) =>
  polyline(
    className,
    [
      [x - r, y],
      [x, y - r],
      [x + r, y],
      [x, y + r],
    ],
    true,
  );

/** An arrow of a given length from a pixel, with a rim that sets it off from any ground. */
function arrow(x, y, dx, dy, length, em) {
  const angle = Math.atan2(dy, dx);
  const from = ([px, py], turn, r) => [
    px + r * Math.cos(angle + turn),
    py + r * Math.sin(angle + turn),
  ];
  const tip = from([x, y], 0, length);
  const pixels = [[x, y], tip, from(tip, 2.7, 0.6 * em), tip, from(tip, -2.7, 0.6 * em)];
  return {
    beyond: from(tip, 0, 0.9 * em),
    shape: svg("g", {}, polyline("arrow rim", pixels), polyline("arrow", pixels)),
  };
}

/** Slanted lines over a band of a plot. */
function hatching(a, top, bottom) {
  const lines = [];
  for (let x = a.left - (bottom - top); x < a.right; x += 0.8 * a.em) {
    lines.push(segment("hatch", x, bottom, x + bottom - top, top));
  }
  return lines;
}

const SWATCHES = {
  line: () => segment("line", 1, 8, 29, 8),
  oldLine: () => segment("line old", 1, 8, 29, 8),
  dot: () => disc("dot", 15, 8, 6),
  contact: () => disc("dot contact", 15, 8, 5),
  oldDot: () => square("dot old", 15, 8, 4.5),
  offender: () => diamond("dot offends", 15, 8, 8),
  pin: () => disc("pin", 15, 8, 6),
  offendingPin: () => diamond("pin offends", 15, 8, 6.5),
  bar: () => rectangle("bar", 2, 3, 28, 13),
  oldBar: () => rectangle("bar old", 2, 4, 28, 12),
  area: () => rectangle("area", 2, 1, 28, 15),
  arrow: () => arrow(3, 8, 1, 0, 24, 12).shape,
  hatch: () => [2, 9, 16].map((x) => segment("hatch", x, 15, x + 12, 1)),
};

const swatch = (shape) => svg("svg", { viewBox: "0 0 30 16", "aria-hidden": "true" }, shape);

/** A legend, from an object of swatches' names and their meanings. False leaves one out. */
function legend(meanings) {
  const items = Object.entries(meanings).map(
    ([name, text]) => text && html("li", {}, swatch(SWATCHES[name]()), text),
  );
  return html("ul", { class: "legend", "aria-label": "Legend" }, items);
}
