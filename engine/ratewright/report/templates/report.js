"use strict";
// Shows a figure's derivation. All text goes in as text, never as markup.
const { pool, figures } = JSON.parse(document.getElementById("derivations").textContent);
const main = document.querySelector("main");
const panel = document.getElementById("derivation");
const cards = document.getElementById("cards");
const back = document.getElementById("back");
const SOURCES = { data: "Data", parameter: "Parameter", solved: "Solved for", calculated: "Formula", selected: "Formula" };
let trail = [];
let opener = null;

function figure(id) {
  const [[label, table, kind, file], row, shown, line, words, arithmetic, steps, reasons, notes, inputs, isCopy] =
    figures[id].map((place) => pool[place]);
  const source = line ? `${file}:${line}` : file;
  return { id, label, table, kind, source, row, shown, words, arithmetic, steps, reasons, notes, inputs, isCopy };
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

function link(id, ...children) {
  const made = element("a", "", ...children);
  made.href = "#derivation";
  made.dataset.figure = id;
  return made;
}

function line(className, lead, phrase) {
  const pieces = phrase.map((piece) => (typeof piece === "string" ? piece : link(piece[1], piece[0])));
  return element("p", className, lead, ...pieces);
}

function input(id, parent) {
  const own = figure(id);
  const known = parent.row.split("; ");
  const keys = own.row.split("; ").filter((key) => !known.includes(key)).join("; ");
  const name = element("span", "", own.label, element("small", "", keys));
  return element("li", "", link(id, name, element("span", "value", own.shown)));
}

function cellOf(id) {
  return [...main.querySelectorAll(`[data-figure="${id}"]`)].pop();
}

function card(own) {
  const title = element("h2", "", element("span", "", own.label), " ", element("span", "value", own.shown));
  const place = element("p", "small", own.table);
  if (cellOf(own.id)) {
    const show = element("button", "", "show");
    show.addEventListener("click", () => cellOf(own.id).scrollIntoView({ block: "center", inline: "center" }));
    place.append(" (", show, ")");
  }
  const made = element("article", "", place, title, element("p", "", own.row));
  const notes = own.notes.map((note) => line("note", "", note));
  if (own.kind === "selected") made.append(notes.shift(), element("h3", "", "As calculated"));
  if (own.words) {
    const formula = element("div", "formula", line("", "= ", [own.words]));
    if (own.arithmetic.length) formula.append(line("", "= ", own.arithmetic));
    formula.append(...own.steps.map((step) => line("", "where ", step)));
    formula.append(...own.reasons.map((reason, place) => line("", place ? "and " : "because ", reason)));
    made.append(formula);
  }
  made.append(...notes);
  if (own.inputs.length && !own.isCopy) {
    const list = element("ul");
    for (const id of own.inputs) list.append(input(id, own));
    made.append(element("h3", "", "Comes from"), list);
  }
  made.append(element("p", "small source", [SOURCES[own.kind], own.source].filter(Boolean).join(": ")));
  return made;
}

// Opening the panel moves the page, so what the reader was looking at is put back where it was.
function setOpen(isOpen) {
  const before = opener.getBoundingClientRect().top;
  panel.hidden = !isOpen;
  document.body.classList.toggle("explaining", isOpen);
  window.scrollBy(0, opener.getBoundingClientRect().top - before);
  opener.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function mark(cell) {
  main.querySelector(".chosen")?.classList.remove("chosen");
  cell?.classList.add("chosen");
}

function show() {
  // A figure that only repeats another is followed at once by that other.
  const chain = [figure(trail.at(-1))];
  while (chain.at(-1).isCopy) chain.push(figure(chain.at(-1).inputs[0]));
  cards.replaceChildren(...chain.map(card));
  back.disabled = trail.length < 2;
  mark(trail.length > 1 ? cellOf(trail.at(-1)) : opener);
  if (panel.hidden) setOpen(true);
  panel.scrollTop = 0;
  cards.focus({ preventScroll: true });
}

function goBack() {
  if (trail.length < 2) return;
  trail.pop();
  show();
}

function close() {
  setOpen(false);
  mark(null);
  opener.focus({ preventScroll: true });
}

document.addEventListener("click", (event) => {
  const chosen = event.target.closest("[data-figure]") ?? event.target.closest("td")?.querySelector("[data-figure]");
  if (!chosen) return;
  event.preventDefault();
  if (main.contains(chosen)) [trail, opener] = [[], chosen];
  trail.push(Number(chosen.dataset.figure));
  show();
});
back.addEventListener("click", goBack);
document.getElementById("close").addEventListener("click", close);

// Each table is one stop for the Tab key, and the arrow keys move within it.
for (const table of main.querySelectorAll("table")) {
  table.querySelectorAll("button").forEach((button, place) => (button.tabIndex = place ? -1 : 0));
}
main.addEventListener("focusin", ({ target }) => {
  const stop = target.matches("button") && target.closest("table")?.querySelector('[tabindex="0"]');
  if (stop) [stop.tabIndex, target.tabIndex] = [-1, 0];
});

const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

function neighbour(cell, [down, across]) {
  const rows = cell.closest("table").rows;
  let [row, column] = [cell.parentElement.rowIndex + down, cell.cellIndex + across];
  for (; rows[row] && column >= 0 && column < cell.parentElement.cells.length; row += down, column += across) {
    const button = rows[row].cells[column]?.querySelector("button");
    if (button) return button;
  }
  return null;
}

document.addEventListener("keydown", (event) => {
  const cell = event.target.closest("td, th");
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape" && !panel.hidden) close();
  else if (event.key === "Backspace" && !panel.hidden) goBack();
  else if (cell && event.key in MOVES) neighbour(cell, MOVES[event.key])?.focus();
  else return;
  event.preventDefault();
});
