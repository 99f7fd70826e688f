// Figures whose horizontal axis can be zoomed, by buttons or by dragging.

/** The narrowest zoom, as a share of the interval. */
const NARROWEST = 1e-7;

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
 * A figure from `lower` to `upper`. `draw` gets the plot and the window, and returns its axes.
 * `memory` keeps the zoom from step to step, and the buttons aim at the places in `contacts`.
 */
function zoomableFigure({ title, description, lower, upper, contacts, tools = [] }, memory, draw) {
  const whole = upper - lower;
  const window = () => memory.window ?? [lower, upper];
  const width = () => window()[1] - window()[0];
  const centre = () => (window()[0] + window()[1]) / 2;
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
  const paint = (plot) => {
    if (!memory.window && whenZoomed.includes(document.activeElement)) zoomIn.focus();
    for (const tool of whenZoomed) tool.hidden = !memory.window;
    onSelect(draw(plot, window()), zoom);
  };
  const result = figure(
    title,
    description,
    paint,
    box("tools", tools, whole > 0 && [whenZoomed, zoomIn]),
  );
  return result;
}
