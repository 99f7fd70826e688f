// The pictures with which the page opens: the model's own curves, and long arrays of variables.

/** A link that ends in #decibels opens the answer on that scale. */
const answerMemory = () => ({ decibels: location.hash === "#decibels" });

/** A curve on a polytope: a heat map, or one for each plane through a point. */
function curveMaps({ title, slices: [slice] }, ending) {
  return slice.maps.map((map) => {
    const name = slice.centre.length ? `${title}, through ${place(slice.centre, 3)}` : title;
    const memory = answerMemory();
    const holder = box("");
    const toggle = decibelSwitch(memory, () => {
      show(holder, drawing());
      toggle.focus();
    });
    const drawing = () => {
      const words = { quantity: memory.decibels ? "dB" : "value", mark: "contact" };
      const chart = heatMapFigure(name, withContacts(map, ending), { ...memory, words });
      chart.firstChild.append(box("tools", toggle));
      return chart;
    };
    holder.append(drawing());
    return holder;
  });
}

function showAnswer({ opening: { plots, maps, omitted }, ending, status }) {
  if (!plots.length && !maps.length) return;
  const [first, ...rest] = present([
    plots.map((plot) =>
      linesFigure(plot, null, plot.discrete ? {} : answerMemory(), { switchable: !plot.discrete }),
    ),
    maps.map((portrait) => curveMaps(portrait, ending)),
  ]);
  const marked = plots.some((plot) => plot.series.some((series) => series.contacts.length));
  const wide = plots.length > 0;
  byId("answer").hidden = false;
  if (status !== "optimal") byId("answer-title").textContent = "The best point found";
  show(
    byId("answer-body"),
    wide && first,
    plotGrid(present([!wide && first, rest])),
    legend({ contact: marked && "contact: a constraint holds with no slack there" }),
    omitted > 0 && hint(`There is no room for ${count(omitted, "more picture")}.`),
  );
}
