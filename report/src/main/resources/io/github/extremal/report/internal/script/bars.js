// Named numbers as bars, after a step and before it.

function drawBars(plot, items, axisLabel) {
  const values = [0, ...items.flatMap((item) => [item.before ?? 0, item.after ?? 0])];
  const room = Math.floor(plot.clientWidth / 26);
  const cut = (name) =>
    name.length > room ? `${name.slice(0, room / 2)}…${name.slice(-room / 2 + 1)}` : name;
  const a = axes(plot, {
    x: linearScale(least(values), greatest(values), { margin: 0.04 }),
    y: {
      share: (i) => 1 - (i + 0.5) / items.length,
      ticks: () =>
        items.map((item, i) => ({ value: i, text: (item.offending ? "◆ " : "") + cut(item.name) })),
    },
    xLabel: axisLabel,
    right: 5.6,
  });
  const paired = items.some((item) => item.before !== undefined);
  items.forEach((item, i) => {
    const bar = (className, value, from, to) =>
      value !== null &&
      rectangle(className, a.x(0), a.y(i) + from * a.em, a.x(value), a.y(i) + to * a.em);
    const shown = item.offending ? item.before : item.after;
    a.free.append(
      ...present([
        paired && bar(item.offending ? "bar offends" : "bar old", item.before, -0.6, -0.1),
        bar("bar", item.after, paired ? 0 : -0.5, 0.6),
        label(
          item.offending ? "offends" : "",
          a.right + 5.5 * a.em,
          a.y(i),
          number(shown, 3),
          "end",
        ),
      ]),
    );
  });
  a.free.append(segment("axis", a.x(0), a.top, a.x(0), a.bottom));
}

/** A bar chart of items {name, after}, which may also have `before` and `offending`. */
function barPicture(title, axisLabel, items) {
  if (!items.length) return null;
  const description = `${title}: ${items.map((item) => `${item.name} ${number(item.after)}`).join(", ")}.`;
  const chart = figure(title, description, (plot) => drawBars(plot, items, axisLabel));
  chart.lastChild.style.height = `${3.2 + 1.45 * items.length}rem`;
  return box(
    "",
    chart,
    items[0].before !== undefined &&
      legend({
        oldBar: "before",
        bar: "after",
        offender: items.some((item) => item.offending) && "offending, before",
      }),
  );
}
