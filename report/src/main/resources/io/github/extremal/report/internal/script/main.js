// Puts the page together from its data.

const data = JSON.parse(byId("data").textContent);
const head = data.head;

/** Graphs with more contacts than this get the full width. */
const SPARSE = 12;

const isInfinite = head.view === "infinite";

/** The part of a point that holds its graphs and heat maps. */
const drawn = (point) => (isInfinite ? point?.pictures[0] : point);

const newSettings = (weights) => ({
  log: false,
  words: isInfinite ? MEASURE_WORDS : SLACK_WORDS,
  weights: weights || isInfinite,
  dense: plotsOf(drawn(head.ending), "graphs").some((graph) => graph.marks.length > SPARSE),
  memories: [],
  lineMemories: new Map(),
});

/** Buttons that set `settings.log` and redraw. Only a slack or a reduced cost has the choice. */
function scaleSwitch(settings, redraw) {
  if (!drawn(head.ending).pictures.length) return [];
  const choose = (log) => {
    settings.log = log;
    buttons.forEach((b, i) => b.setAttribute("aria-pressed", log === (i === 1)));
    redraw();
  };
  const buttons = ["Linear", "Log"].map((text, i) =>
    html(
      "button",
      {
        type: "button",
        "aria-label": `${text} scale`,
        "aria-pressed": String(i === 0),
        click: () => choose(i === 1),
      },
      text,
    ),
  );
  return buttons;
}

/** The picture that suits the class. `change` compares the two points, and `index` is the step's. */
function picture(before, after, change, index, settings) {
  if (head.view === "slack") return slackPictures(before, after, settings);
  if (isInfinite) return infinitePictures(drawn(before), drawn(after), change, settings);
  if (head.scenery) return regionPicture(head, before, after, index);
  if (index === Infinity && head.status === "infeasible") return weightsPicture(after.table);
  if (!change) return null;
  if (head.view === "finite") return reducedCostPicture(change, Boolean(before));
  return box(
    "stack",
    variablesPicture(change, Boolean(before)),
    index === Infinity && weightsPicture(after.table),
  );
}

/** A class with measures or functions need not speak of contacts at all. */
const hasContacts = (point) => !isInfinite || point.table.count > 0;

function endingTitle() {
  if (head.status === "infeasible") return "Why no point is feasible";
  if (!head.feasible) return "Where phase 1 stopped";
  if (isInfinite) return byId("answer").hidden ? "The answer" : "The final point";
  return head.view === "slack" ? "The final slack" : "The final point";
}

/** Functions of time take the whole width, one under another, so that their times line up. */
const isWide = isInfinite && drawn(head.ending).plots.some((plot) => !plot.discrete);

/** A picture with its tables, if it has any. */
const columns = (left, tables) =>
  box(isWide ? "stack" : "columns", left, tables.hasChildNodes() && tables);

function showEnding() {
  const { ending } = head;
  const settings = newSettings(true);
  const basis = head.view === "finite" && head.status !== "infeasible" && ending.state;
  const [title, when] =
    head.status === "infeasible" ? ["Farkas weights", "proof"] : ["Contacts", "end"];
  const draw = () =>
    show(
      byId("ending-body"),
      columns(
        picture(null, ending, ending.state, Infinity, settings),
        box(
          "stack",
          isWide && dualPictures(head),
          isInfinite && atomTable("Atoms", drawn(ending).table),
          basis && basisTable(basis, false),
          !basis && hasContacts(ending) && contactTable(title, ending.table, when, null, !isInfinite),
          variablesTable(head),
        ),
      ),
      !head.feasible && ending.pictures.length > 0 && hint("This is phase 1's last point."),
      !isWide && dualPictures(head),
      head.omissions.map((sentence) => hint(sentence)),
    );
  byId("ending").hidden = !head.feasible && !ending.table.count && !head.history.length && !head.duals.length;
  byId("ending-title").textContent = endingTitle();
  show(byId("ending-tools"), scaleSwitch(settings, draw));
  draw();
}

function sceneTables(scene, before, after) {
  if (head.view === "finite") return scene.change && basisTable(scene.change, Boolean(before));
  return [
    isInfinite &&
      bothEnds(drawn(before), drawn(after), (words, atoms) => atomTable(`Atoms ${words}`, atoms)),
    hasContacts(after) &&
      bothEnds(before, after, (words, contacts, when, earlier) =>
        contactTable(`Contacts ${words}`, contacts, when, earlier, !isInfinite),
      ),
  ];
}

function showScene(scene, before, after, settings) {
  // Without a finite list of variables there is no A-hat.
  const matrices =
    !isInfinite &&
    bothEnds(before, after, (words, contacts, when) =>
      matrixTable(`Â ${words}`, head, contacts, when),
    );
  const seeking =
    scene.kind === "phase1" &&
    hint(
      "Phase 1 lowers the violation, not the objective. Until it ends, the contacts and multipliers are those of that problem.",
    );
  const main = columns(
    picture(before, after, scene.change, scene.index, settings),
    box("stack", sceneTables(scene, before, after), seeking),
  );
  show(byId("step-body"), box("stack", roundsHint(head, scene.index), main, box("columns even", matrices)));
  for (const plot of byId("history").querySelectorAll(".plot")) plot.follow?.(scene.index);
}

function stepNotice() {
  const shown = data.scenes.filter((scene) => scene.index).length;
  if (!head.history.length) {
    return "This result has no trace, so the report shows the outcome only. Either the solve ended before it had a point, or it ran without Options.withTrace(true).";
  }
  return shown < head.stepCount
    ? `This run is long, and the page stays under 5 MB, so the steps are thinned: it shows ${shown} of ${head.stepCount}, spread from the first to the last.`
    : "";
}

function showSteps() {
  byId("step-notice").textContent = stepNotice();
  byId("step-notice").hidden = !stepNotice();
  if (!data.scenes.length) return;
  const settings = newSettings(false);
  const stepper = startStepper(data, (scene, before, after) =>
    showScene(scene, before, after, settings),
  );
  const toggle = () =>
    document.fullscreenElement ? document.exitFullscreen() : byId("steps").requestFullscreen();
  show(
    byId("step-tools"),
    scaleSwitch(settings, stepper.refresh),
    document.fullscreenEnabled &&
      html("button", { type: "button", id: "present", click: toggle }, "Full screen"),
  );
  byId("stepper").hidden = false;
  stepper.refresh();
  if (head.stepCount || head.rounds.length) {
    byId("history").hidden = byId("history-link").hidden = false;
    show(
      byId("history-body"),
      box("stack", head.stepCount > 0 && historyPictures(head, stepper), roundsTable(head)),
    );
  }
  stepper.followAddress();
}

showAnswer(head);
showEnding();
showSteps();

/** Plots are drawn to the pixel, so they are drawn again when their sections change width. */
const widths = new Map();
const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if ((widths.get(target) ?? target.clientWidth) !== target.clientWidth) layOut(target);
    widths.set(target, target.clientWidth);
  }
});
for (const section of document.querySelectorAll("section")) {
  widths.set(section, section.clientWidth);
  observer.observe(section);
}
addEventListener("beforeprint", () => layOut(document.body));
