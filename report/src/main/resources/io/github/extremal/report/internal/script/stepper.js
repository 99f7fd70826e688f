// Moving through the steps, by button, slider, key and address.

const KINDS = {
  phase1: "phase 1",
  purify: "purification",
  drop: "a contact is dropped",
  slide: "a contact slides",
  split: "a contact splits",
};

const sceneTitle = (scene, stepCount) =>
  scene.index
    ? `Step ${scene.index} of ${stepCount}: ${Object.hasOwn(KINDS, scene.kind) ? KINDS[scene.kind] : scene.kind}`
    : "The start";

/** The objective on both sides of a step, with the digits that tell them apart. */
function costChange(before, after) {
  if (!before) return `Objective ${number(after.objective, 7)}`;
  const change = after.objective - before.objective;
  return `Objective ${number(after.objective, 9)} (${change ? (change > 0 ? "+" : "") + number(change, 3) : "unchanged"})`;
}

/** Whether a key is meant for the element that has the focus. */
function isTaken(event) {
  const { target } = event;
  const scrolls = target.matches?.(".scroller") && target.scrollWidth > target.clientWidth;
  return (
    event.altKey ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    scrolls ||
    target.matches?.("input, select")
  );
}

/** Wires the controls. `render` gets a scene with the points before and after it. */
function startStepper({ head, scenes, points }, render) {
  const pointAt = new Map(points.map((point) => [point.index, point]));
  const [section, slider, last] = [byId("steps"), byId("slider"), scenes.length - 1];
  let position = 0;
  const refresh = () => {
    const scene = scenes[position];
    const [before, after] = [pointAt.get(scene.index - 1), pointAt.get(scene.index)];
    byId("step-title").textContent = sceneTitle(scene, head.stepCount);
    byId("step-cost").textContent = costChange(before, after);
    byId("step-reason").textContent = scene.reason;
    slider.value = position;
    slider.setAttribute("aria-valuetext", sceneTitle(scene, head.stepCount));
    for (const id of ["first", "previous"]) byId(id).setAttribute("aria-disabled", position === 0);
    for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", position === last);
    render(scene, before, after);
  };
  const go = (wanted) => {
    if (position === clamp(wanted, 0, last)) return;
    position = clamp(wanted, 0, last);
    refresh();
  };
  const reveal = () => {
    const { top } = section.getBoundingClientRect();
    if (top > innerHeight / 2 || section.getBoundingClientRect().bottom < 0)
      section.scrollIntoView();
  };
  const goNear = (index) =>
    go(scenes.indexOf(best(scenes, (scene) => Math.abs(scene.index - index))));
  const followAddress = () => {
    const match = /^#step-(\d+)$/.exec(location.hash);
    if (!match) return;
    goNear(Number(match[1]));
    section.scrollIntoView();
  };
  slider.max = last;
  slider.addEventListener("input", () => go(Number(slider.value)));
  for (const [id, move] of Object.entries({
    first: -Infinity,
    previous: -1,
    next: 1,
    last: Infinity,
  })) {
    byId(id).addEventListener("click", () => go(position + move));
  }
  document.addEventListener("keydown", (event) => {
    const presenting = document.fullscreenElement
      ? { PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity }
      : {};
    const move = { ArrowLeft: -1, ArrowRight: 1, ...presenting }[event.key];
    if (!move || isTaken(event)) return;
    event.preventDefault();
    go(position + move);
    reveal();
  });
  addEventListener("hashchange", followAddress);
  return { refresh, goNear, followAddress, current: () => scenes[position].index };
}
