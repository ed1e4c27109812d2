"use strict";

/**
 * The data that `mod.rs` writes.
 * @typedef {{number: number, kind: string, text: string, reason: string, from: number[],
 *   lemma: number | null, step: number, rule: string, inside: number, picture: number}} Row
 * @typedef {{columns: Record<keyof Row, unknown[]>, pictures: Picture[]}} Chunk
 *
 * A row with its place in the list of all rows.
 * @typedef {{row: Row, index: number, picture: Picture}} Line
 */

const CHUNK = 1024;
/** The lines that are laid out at a time. */
const BATCH = 150;
/** A case of at most this many lines starts unfolded. */
const SHORT_CASE = 12;
/** Longer text is cut, as it would take seconds to lay out. */
const LONGEST = 1000;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const tree = byId("tree");
const loaded = new Promise((done) => addEventListener("DOMContentLoaded", done));
/** @type {Map<string, Promise<any>>} */
const unpacked = new Map();
/** @type {WeakMap<Element, Line>} */
const lines = new WeakMap();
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
  return { row, index, picture: chunk.pictures[row.picture] };
}

/** @param {string} text */
const brief = (text) => (text.length > LONGEST ? `${text.slice(0, LONGEST)}… (cut)` : text);

/** Strings become text, never markup.
 * @param {string} tag @param {Record<string, string>} attributes @param {(Node | string)[]} children */
function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.map((child) => (typeof child === "string" ? brief(child) : child)));
  return element;
}

/** @param {Line} line @param {boolean} stub Whether it only stands for the lines from here on. */
function makeItem(line, stub) {
  const { kind, text, from, lemma, number } = line.row;
  const cited = from.join(", ");
  const why = line.row.reason ? line.row.reason + (cited && ` (${cited})`) : cited && `from ${cited}`;
  const piece = (/** @type {string} */ text, /** @type {number} */ index) => {
    if (index % 2 === 0) return text;
    return text[0] === "_" ? make("sub", {}, text.slice(1)) : make("a", { href: `#${lemma}`, tabindex: "-1" }, text);
  };
  const pieces = why.split(lemma === null ? /((?<=\b[VBC])_(?:k|\d+)\b)/ : /(lemma \d+)/).map(piece);
  const reason = make("span", { class: "why" }, ...pieces);
  const words = make("span", { class: "text" }, stub ? "More lines…" : text);
  const cells = [make("span", { class: "fold" }), make("span", { class: "number" }, `${number}`)];
  const row = make("div", { class: "row" }, ...cells, make("span", {}, words, stub ? "" : reason));
  const item = make("li", { role: "treeitem", class: stub ? "more" : kind, tabindex: "-1" }, row);
  if (!stub && (kind === "case" || lemma !== null)) item.ariaExpanded = "false";
  lines.set(item, line);
  return item;
}

/** The items from one line to the contradiction that ends its case or section.
 * @param {number} index */
async function makeItems(index) {
  const items = [];
  for (let count = 0; ; count++) {
    const line = await lineAt(index);
    const item = makeItem(line, count >= BATCH);
    items.push(item);
    if (count >= BATCH || line.row.kind === "contradiction") return items;
    if (line.row.inside && line.row.inside <= SHORT_CASE) await unfold(item);
    index += 1 + line.row.inside;
  }
}

/** @param {Element} item */
async function unfold(item) {
  const { row, index } = /** @type {Line} */ (lines.get(item));
  const group = make("ul", { role: "group" });
  if (row.lemma !== null) {
    group.className = "lemma";
    group.ariaLabel = `Lemma ${row.lemma}, in its own names`;
  }
  group.append(...(await makeItems(row.lemma === null ? index + 1 : (await data("starts"))[row.lemma])));
  item.append(group);
  item.ariaExpanded = "true";
}

/** @param {Element} item */
async function toggle(item) {
  if (item.ariaExpanded === "false") return unfold(item);
  if (item.ariaExpanded === null) return;
  item.lastElementChild?.remove();
  item.ariaExpanded = "false";
}

/** @param {Element | null | undefined} item */
async function select(item, scroll = true) {
  if (!(item instanceof HTMLElement)) return;
  const line = /** @type {Line} */ (lines.get(item));
  if (item.classList.contains("more")) {
    const items = await makeItems(line.index);
    item.replaceWith(...items);
    return select(items[0]);
  }
  const start = line.index - line.row.number;
  for (const other of tree.querySelectorAll("li")) {
    other.ariaSelected = `${other === item}`;
    other.tabIndex = other === item ? 0 : -1;
    other.classList.toggle("cited", line.row.from.includes((lines.get(other)?.index ?? 0) - start));
  }
  item.focus({ preventScroll: true });
  if (scroll) item.firstElementChild?.scrollIntoView({ block: "nearest" });
  draw(line);
  await describe(line.row, start);
}

/** Shows the picture as it stands after a line, scrolled to what matters. @param {Line} line */
function draw({ row, picture }) {
  const figure = byId("picture");
  const { svg, caption } = illustrate(picture, row.number, row.from);
  figure.replaceChildren(svg);
  byId("caption").textContent = caption;
  const frame = figure.getBoundingClientRect();
  const box = (figure.querySelector(".new") ?? figure.querySelector(".cited"))?.getBoundingClientRect() ?? frame;
  figure.scrollBy((box.left + box.right - frame.left - frame.right) / 2, (box.top + box.bottom - frame.top - frame.bottom) / 2);
}

/** @param {Row} row @param {number} start The index before the first of the row's section. */
async function describe(row, start) {
  const cited = await Promise.all(row.from.slice(0, BATCH).map((number) => lineAt(start + number)));
  const entries = cited.map((line) => [`From ${line.row.number}`, line.row.text]);
  entries.push(["New", row.text]);
  const ids = new Set();
  for (const [, text] of entries) {
    for (const [, id] of text.matchAll(/ψ(\d+)/g)) {
      if (ids.size < BATCH && !ids.has(id)) entries.push(["Where", (await data("abbreviations"))[id]]);
      ids.add(id);
    }
  }
  byId("place").textContent = `The structure at line ${row.number}`;
  entries.push(["Step", `${row.step}, by the rule ${row.rule}`]);
  const term = (/** @type {string[]} */ [name, text]) => [make("dt", {}, name), make("dd", { class: name.toLowerCase() }, text)];
  byId("details").replaceChildren(...entries.flatMap(term));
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
  ArrowRight: (item) => (item.ariaExpanded === "true" ? select(item.querySelector("li")) : toggle(item)),
  ArrowLeft: (item) => (item.ariaExpanded === "true" ? toggle(item) : select(item.parentElement?.closest("li"))),
  " ": toggle,
  Enter: async (item) => {
    const lemma = lines.get(item)?.row.lemma ?? null;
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
  if (!item || target.closest("a")) return;
  later(() => select(item));
  if (target.matches(".fold") || event.detail === 2) later(() => toggle(item));
});
byId("theme").addEventListener("click", () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
});
addEventListener("hashchange", () => later(openSection));
later(openSection);
