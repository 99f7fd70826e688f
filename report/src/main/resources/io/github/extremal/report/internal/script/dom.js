// Making elements. Text only ever enters the page as text nodes and attribute values.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== null && value !== false) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

/** The children that are there, from nested lists in which false and null stand for none. */
const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const byId = (id) => document.getElementById(id);

const box = (className, ...children) => html("div", { class: className }, children);

const hint = (...children) => html("p", { class: "hint" }, children);

const button = (text, label, click) =>
  html("button", { type: "button", "aria-label": label, title: label, click }, text);

/**
 * A titled table that scrolls. A column is {title, cell, class}, and the first heads its row.
 * `rowClass` may mark an item's row.
 */
function table(title, columns, items, { rowClass = () => null, tall = false } = {}) {
  const shown = present(columns);
  const heads = shown.map((c) => html("th", { scope: "col", class: c.class ?? null }, c.title));
  const cell = (item) => (c, j) =>
    html(j ? "td" : "th", { scope: j ? null : "row", class: c.class ?? null }, c.cell(item));
  const rows = items.map((item) => html("tr", { class: rowClass(item) }, shown.map(cell(item))));
  return html(
    "div",
    { class: tall ? "scroller tall" : "scroller", role: "region", "aria-label": title },
    html("table", {}, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, rows)),
  );
}

/** Replaces what an element holds, draws its plots, and brings marked rows into view. */
function show(element, ...children) {
  element.replaceChildren(...present(children));
  layOut(element);
  for (const scroller of element.querySelectorAll(".scroller")) {
    const row = scroller.querySelector("tr.offends") ?? scroller.querySelector("tr.changed");
    if (row && row.offsetTop + row.offsetHeight > scroller.clientHeight) {
      scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
    }
  }
}

/** Fits plots to their boxes, and lets the keyboard reach the tables that overflow theirs. */
function layOut(element) {
  for (const plot of element.querySelectorAll(".plot")) plot.paint();
  for (const s of element.querySelectorAll(".scroller")) {
    s.tabIndex = s.scrollWidth > s.clientWidth || s.scrollHeight > s.clientHeight ? 0 : -1;
  }
}
