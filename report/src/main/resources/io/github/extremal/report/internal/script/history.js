// The cost, the gap and the rounds over the whole solve.

/** Steps get their own markers up to this many. */
const MARKED = 40;

function drawHistory(plot, head, { yLabel, scale, series }, stepper) {
  const values = series.flatMap(({ points }) => points.map((point) => point.value));
  const a = axes(plot, {
    x: linearScale(0, head.stepCount, { margin: 0.02, whole: true }),
    y: scale(values),
    xLabel: "step",
    yLabel,
    top: 1.5,
  });
  const seeking = head.history.filter((moment) => moment.phase === "phase1").at(-1);
  if (seeking) {
    a.clipped.append(rectangle("area", a.left, a.top, a.x(seeking.index), a.bottom));
    a.free.append(label("tick", a.left, a.top - 0.7 * a.em, "phase 1", "start"));
  }
  for (const { className, points } of series) {
    a.clipped.append(
      polyline(
        className,
        points.map((point) => [a.x(point.index), a.y(point.value)]),
      ),
    );
  }
  const { points } = series.at(-1);
  const descents = points.filter((point) => point.phase === "descent");
  for (const point of points.length <= MARKED
    ? points
    : descents.length <= MARKED
      ? descents
      : []) {
    const at = [a.x(point.index), a.y(point.value)];
    a.free.append(
      point.phase === "descent"
        ? disc("dot", ...at, 0.35 * a.em)
        : square("dot old", ...at, 0.22 * a.em),
    );
  }
  const cursor = segment("line strong", 0, a.top, 0, a.bottom);
  a.free.append(cursor);
  plot.follow = (index) => cursor.setAttribute("transform", `translate(${a.x(index)})`);
  plot.follow(stepper.current());
  a.root.addEventListener("click", (event) => stepper.goNear(a.pointer(event)[0]));
}

/** The two plots. A gap is to the bound known at its step, and to the final one in hindsight. */
function historyPictures(head, stepper) {
  const series = (className, value, moments = head.history) => ({
    className,
    points: moments
      .map((moment) => ({ ...moment, value: value(moment) }))
      .filter((point) => point.value !== null),
  });
  const distance = (moment, bound) => (bound === null ? null : Math.abs(moment.objective - bound));
  const found = head.history.filter((moment) => moment.phase === "phase1").at(-1)?.index ?? 0;
  const feasible = head.feasible ? head.history.filter((moment) => moment.index >= found) : [];
  const cost = series("line", (moment) => moment.objective);
  const known = series("line old", (moment) => distance(moment, moment.bound));
  const final = series("line", (moment) => distance(moment, head.bound), feasible);
  const gaps = [known, final].filter(({ points }) => points.length);
  const chart = (title, content) => {
    const { points } = content.series.at(-1);
    const description = `${title}, from ${number(points[0].value)} to ${number(points.at(-1).value)}.`;
    return figure(title, description, (plot) => drawHistory(plot, head, content, stepper));
  };
  const linear = (values) => linearScale(least(values), greatest(values), { margin: 0.06 });
  const descents = cost.points.filter((point) => point.phase === "descent").length;
  const marked = descents > 0 && descents <= MARKED;
  return box(
    "columns even",
    cost.points.length > 0 &&
      box(
        "",
        chart("Objective", { yLabel: "objective", scale: linear, series: [cost] }),
        legend({
          dot: marked && "descent step: an iteration begins",
          oldDot: cost.points.length <= MARKED && "other step",
        }),
        head.history.length <= head.stepCount &&
          hint(`${head.history.length} of the ${head.stepCount + 1} points are plotted.`),
      ),
    gaps.length
      ? box(
          "",
          chart("Gap", { yLabel: "gap (log scale)", scale: logScale, series: gaps }),
          legend({
            line: final.points.length > 0 && "to the final bound",
            oldLine: known.points.length > 0 && "to the bound known at that step",
          }),
        )
      : hint("There is no gap to plot, since the solve found no dual bound."),
  );
}

/** The rounds that were solved to find a step, in a sentence. */
function roundsHint({ rounds }, index) {
  const own = rounds.filter(({ round }) => round.step === index - 1);
  if (!own.length) return null;
  const [first, last] = [own[0], own.at(-1)];
  const which =
    first === last ? `round ${last.number}` : `rounds ${first.number} to ${last.number}`;
  return hint(
    `Before this step came ${which}, which ended with ${count(last.round.cuts, "cut")}` +
      (last.round.bound === null ? "." : ` and the bound ${number(last.round.bound, 9)}.`),
  );
}

/** Each round with the best objective and bound after it. */
function roundsTable({ rounds }) {
  if (!rounds.length) return null;
  const gap = ({ objective, bound }) =>
    objective === null || bound === null ? null : Math.abs(objective - bound);
  const columns = [
    { title: "Round", class: "text", cell: (line) => line.number },
    { title: "Steps before it", cell: ({ round }) => round.step },
    { title: "Cuts", cell: ({ round }) => round.cuts },
    { title: "Objective", cell: ({ round }) => number(round.objective, 12) },
    { title: "Dual bound", cell: ({ round }) => number(round.bound, 12) },
    { title: "Gap", cell: ({ round }) => number(gap(round), 2) },
  ];
  const all = rounds.at(-1).number;
  return box(
    "rounds",
    html("h4", {}, "Rounds", html("small", {}, all > rounds.length ? `${rounds.length} of ${all}` : all)),
    hint("A round solves a relaxation: the problem with only finitely many constraints, its cuts."),
    table("Rounds", columns, rounds),
  );
}
