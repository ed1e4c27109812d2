"use strict";

/**
 * The data that `chunks.rs` writes. A line is cited by how far back it is.
 * @typedef {[words: string, from: number[], lemma: number | null]} Reason
 *
 * @typedef {object} Row
 * @property {number} number
 * @property {number} part For a routine line, the 2 of 7.2, and otherwise 0.
 * @property {number} level The cases that are open around it.
 * @property {number} kind An index into `KINDS`.
 * @property {string} text
 * @property {Reason} why For all the steps that are folded into it.
 * @property {Reason | null} own For the last of them, if that differs.
 * @property {number} step
 * @property {string} rule
 * @property {number} next The routine lines from this one on.
 * @property {number} inside The lines of its case, which follow it.
 * @property {number} picture
 *
 * @typedef {Omit<Picture, "nodes"> & {nodes: [text: number, since: number, closed: number | null][]}} StoredPicture
 * @typedef {{columns: Record<keyof Row, unknown[]>, pictures: StoredPicture[], texts: string[]}} Chunk
 *
 * A row with its place in the list of all rows.
 * @typedef {{row: Row, index: number, chunk: Chunk}} Line
 */

const KINDS = ["given", "let", "case", "fact", "contradiction"];
const CHUNK = 1024;
/** The lines that are laid out at a time. */
const BATCH = 150;
/** A case of at most this many lines starts unfolded. */
const SHORT_CASE = 12;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const tree = byId("tree");
const loaded = new Promise((done) => addEventListener("DOMContentLoaded", done));
/** @type {Map<string, Promise<any>>} */
const unpacked = new Map();
/** @type {WeakMap<Element, Line>} */
const lines = new WeakMap();
/** @type {WeakMap<Element, () => Promise<HTMLElement[]>>} */
const stubs = new WeakMap();
let queue = Promise.resolve();

/** Runs an action after those before it, so that fast typing loses no key.
 * @param {() => Promise<void>} action */
function later(action) {
  queue = queue.then(action).catch(reportError);
}

/** @param {string} id */
function data(id) {
  const unpack = async () => {
    // The browser may not have read to the end of this element yet.
    if (!byId(id)?.nextSibling) await loaded;
    const text = atob(byId(id).textContent ?? "");
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(json).json();
  };
  if (!unpacked.has(id)) unpacked.set(id, unpack());
  return unpacked.get(id);
}

/** @param {number} index @returns {Promise<Line>} */
async function lineAt(index) {
  /** @type {Chunk} */
  const chunk = await data(`chunk-${Math.floor(index / CHUNK)}`);
  const cells = Object.entries(chunk.columns).map(([name, column]) => [name, column[index % CHUNK]]);
  const row = /** @type {Row} */ (Object.fromEntries(cells));
  return { row: { ...row, text: chunk.texts[Number(row.text)] }, index, chunk };
}

/** @param {Row} row */
const numberOf = ({ number, part }) => (part ? `${number}.${part}` : `${number}`);

/** @param {Element} item */
const lineOf = (item) => /** @type {Line} */ (lines.get(item));

/** @param {Line} line */
const citedBy = ({ row, index }) => Promise.all(row.why[1].slice(0, BATCH).map((back) => lineAt(index - back)));

/** @param {Line} line @param {number} steps The routine lines that lead to it. */
async function makeItem(line, steps) {
  const { text, why } = line.row;
  const [words, from, lemma] = why;
  const kind = KINDS[line.row.kind];
  const cited = (await citedBy(line)).map(({ row }) => numberOf(row)).join(", ") + (from.length > BATCH ? ", …" : "");
  const pieces = (words ? words + (cited && ` (${cited})`) : cited && `from ${cited}`).split(/(lemma \d+)/);
  const link = (/** @type {string} */ text) => make("a", { href: `#${text.slice("lemma ".length)}`, tabindex: "-1" }, text);
  const reason = make("span", { class: "why" }, ...pieces.map((piece, index) => (index % 2 ? link(piece) : formula(piece))));
  if (steps) reason.append(make("a", { class: "open", "data-steps": `${steps}` }, `${steps + 1} steps`));
  const cells = [make("span", { class: "fold" }), make("span", { class: "number" }, numberOf(line.row))];
  const row = make("div", { class: "row" }, ...cells, make("span", {}, make("span", { class: "text" }, formula(text)), reason));
  const item = make("li", { role: "treeitem", class: kind, tabindex: "-1" }, row);
  if ((kind === "case" && !line.row.part) || lemma !== null) item.ariaExpanded = "false";
  lines.set(item, line);
  return item;
}

/** An item that stands for more, until it is selected. @param {() => Promise<HTMLElement[]>} rest */
function makeStub(rest) {
  const row = make("div", { class: "row" }, make("span", {}), make("span", {}), make("span", { class: "text" }, "More lines…"));
  const item = make("li", { role: "treeitem", class: "more", tabindex: "-1" }, row);
  stubs.set(item, rest);
  return item;
}

/** The items that are not routine, from one line to the contradiction that ends its case or section.
 * @param {number} index @returns {Promise<HTMLElement[]>} */
async function makeItems(index) {
  const items = [];
  while (items.length < BATCH) {
    const steps = (await lineAt(index)).row.next;
    const line = await lineAt(index + steps);
    const item = await makeItem(line, steps);
    items.push(item);
    if (KINDS[line.row.kind] === "contradiction") return items;
    if (line.row.inside && (await lineAt(line.index + line.row.inside)).row.number - line.row.number <= SHORT_CASE) await unfold(item);
    index = line.index + 1 + line.row.inside;
  }
  return [...items, makeStub(() => makeItems(index))];
}

/** The routine lines from an index on, and then the last step of the line that they lead to.
 * @param {number} index @param {Line} goal @returns {Promise<HTMLElement[]>} */
async function makeSteps(index, goal) {
  const items = [];
  for (; index < goal.index; index++) {
    if (items.length === BATCH) return [...items, makeStub(() => makeSteps(index, goal))];
    const line = await lineAt(index);
    const item = await makeItem(line, 0);
    item.style.marginLeft = `${line.row.level - goal.row.level}rem`;
    items.push(item);
  }
  if (goal.row.own) items.push(await makeItem({ ...goal, row: { ...goal.row, why: goal.row.own } }, 0));
  return items;
}

/** Opens or closes the steps that are folded into a line. @param {Element} item */
async function toggleSteps(item) {
  const link = item.querySelector(":scope > .row .open");
  const shown = item.querySelector(":scope > .steps");
  if (shown || !(link instanceof HTMLElement)) return shown?.remove();
  const line = lineOf(item);
  const steps = await makeSteps(line.index - Number(link.dataset.steps), line);
  item.firstElementChild?.after(make("ul", { role: "group", class: "steps", "aria-label": `The steps to line ${line.row.number}` }, ...steps));
}

/** @param {Element} item */
async function unfold(item) {
  const { row, index } = lineOf(item);
  const [, , lemma] = row.why;
  const group = make("ul", lemma === null ? { role: "group" } : { role: "group", class: "lemma", "aria-label": `Lemma ${lemma}, in its own names` });
  group.append(...(await makeItems(lemma === null ? index + 1 : (await data("starts"))[lemma])));
  item.append(group);
  item.ariaExpanded = "true";
}

/** Folds or unfolds a case or a lemma, or else a line's steps. @param {Element} item */
async function toggle(item) {
  if (item.ariaExpanded === "false") return unfold(item);
  if (item.ariaExpanded === null) return toggleSteps(item);
  item.lastElementChild?.remove();
  item.ariaExpanded = "false";
}

/** @param {Element} item */
const isOpen = (item) => (item.ariaExpanded === null ? item.children.length > 1 : item.ariaExpanded === "true");

/** @param {Element | null | undefined} item */
async function select(item, scroll = true) {
  if (!(item instanceof HTMLElement)) return;
  const rest = await stubs.get(item)?.();
  if (rest) {
    item.replaceWith(...rest);
    return select(rest[0]);
  }
  const line = lineOf(item);
  const cited = await citedBy(line);
  for (const other of tree.querySelectorAll("li")) {
    other.ariaSelected = `${other === item}`;
    other.tabIndex = other === item ? 0 : -1;
    other.classList.toggle("cited", cited.some(({ index }) => index === lines.get(other)?.index));
  }
  item.focus({ preventScroll: true });
  if (scroll) item.firstElementChild?.scrollIntoView({ block: "nearest" });
  await draw(line);
  await describe(line.row, cited);
}

/** Shows the picture as it stands after a line, scrolled to what matters. @param {Line} line */
async function draw({ row, index, chunk }) {
  const [figure, stored] = [byId("picture"), chunk.pictures[row.picture]];
  const name = (/** @type {number} */ text) => chunk.texts[text].replace(/[\u{f0000}-\u{ffffd}]/gu, "");
  /** @type {Picture} */
  const picture = { ...stored, nodes: stored.nodes.map(([text, since, closed]) => [name(text), since, closed]) };
  const shapes = await Promise.all(picture.shapes.map(async (id) => (await data(`shapes-${Math.floor(id / CHUNK)}`))[id % CHUNK]));
  const place = index - picture.start;
  const { svg, caption } = illustrate(picture, shapes, place, row.why[1].map((back) => place - back));
  figure.replaceChildren(svg);
  byId("caption").textContent = caption;
  const frame = figure.getBoundingClientRect();
  const box = (figure.querySelector(".new") ?? figure.querySelector(".cited"))?.getBoundingClientRect() ?? frame;
  figure.scrollBy((box.left + box.right - frame.left - frame.right) / 2, (box.top + box.bottom - frame.top - frame.bottom) / 2);
}

/** @param {Row} row @param {Line[]} cited */
async function describe(row, cited) {
  const entries = cited.map((line) => [`From ${numberOf(line.row)}`, line.row.text]);
  entries.push(["New", row.text]);
  const ids = new Set();
  for (const [, text] of entries) {
    for (const [, id] of text.matchAll(/ψ(\d+)/g)) {
      if (ids.size < BATCH && !ids.has(id)) entries.push(["Where", (await data("glossary")).abbreviations[id]]);
      ids.add(id);
    }
  }
  byId("place").textContent = `The structure at line ${numberOf(row)}`;
  entries.push(["Step", `${row.step}, by the rule ${row.rule}`]);
  const term = (/** @type {string[]} */ [name, text]) => [make("dt", {}, name), make("dd", { class: name.toLowerCase() }, formula(text))];
  byId("details").replaceChildren(...entries.flatMap(term));
}

/** Shows what a phrase or an abbreviation stands for. @param {DOMStringMap} entry */
async function define(entry) {
  const meaning = (await data("glossary"))[entry.in ?? ""][entry.key ?? ""];
  byId("meaning").replaceChildren(formula(meaning ?? ""));
  byId("meaning").hidden = !meaning;
}

/** Lets the phrases of the header be clicked too. */
async function markHeader() {
  const { header } = await data("glossary");
  document.querySelectorAll(".said").forEach((element, index) => element.replaceChildren(formula(header[index])));
}

/** Shows the section that the address names, or else the main proof. */
async function openSection() {
  const step = location.hash.slice(1);
  const start = (/^\d+$/.test(step) && (await data("starts"))[step]) || 0;
  byId("title").textContent = start ? `Lemma ${step}: its suppositions cannot all hold` : "Proof, by contradiction";
  byId("home").hidden = !start;
  tree.replaceChildren(...(await makeItems(start)));
  await select(tree.firstElementChild, step !== "");
}

/** @type {Record<string, (item: Element, all: Element[]) => Promise<void>>} */
const KEYS = {
  ArrowDown: (item, all) => select(all[all.indexOf(item) + 1]),
  ArrowUp: (item, all) => select(all[all.indexOf(item) - 1]),
  Home: (_, all) => select(all[0]),
  End: (_, all) => select(all.at(-1)),
  ArrowRight: (item) => (isOpen(item) ? select(item.lastElementChild?.firstElementChild) : toggle(item)),
  ArrowLeft: (item) => (isOpen(item) ? toggle(item) : select(item.parentElement?.closest("li"))),
  " ": toggle,
  d: toggleSteps,
  Enter: async (item) => {
    const lemma = lineOf(item).row.why[2];
    if (lemma === null) await toggle(item);
    else location.hash = `${lemma}`;
  },
};

tree.addEventListener("keydown", (event) => {
  if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  later(async () => {
    const item = tree.querySelector("[aria-selected=true]");
    if (item) await KEYS[event.key](item, [...tree.querySelectorAll("li")]);
  });
});
tree.addEventListener("click", (event) => {
  const target = /** @type {Element} */ (event.target);
  const item = target.closest(".row")?.parentElement;
  if (!item || target.closest("a[href]")) return;
  later(() => select(item));
  if (stubs.has(item)) return;
  if (target.matches(".open")) later(() => toggleSteps(item));
  else if (target.matches(".fold") || event.detail === 2) later(() => toggle(item));
});
addEventListener("click", (event) => {
  const phrase = /** @type {Element} */ (event.target).closest("[data-key]");
  if (phrase instanceof HTMLElement) later(() => define(phrase.dataset));
});
byId("theme").addEventListener("click", () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
});
addEventListener("hashchange", () => later(openSection));
later(openSection);
later(markHeader);
