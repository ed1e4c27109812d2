"use strict";

/**
 * The data that `pictures.rs` writes. A node has its name, and the lines that introduce and close
 * it. An edge leads from a set to a member, and has its sign and the lines that state it.
 * @typedef {[name: string, since: number, closed: number | null]} PictureNode
 * @typedef {[set: number, member: number, sign: string, stated: number[]]} Edge
 * @typedef {{nodes: PictureNode[], edges: Edge[], partial: boolean}} Picture
 *
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {width: number}} Box A node's box, by its centre.
 */

const BOX_HEIGHT = 28;
const ROW_HEIGHT = 72;
const LETTER_WIDTH = 8;
const GAP = 36;
const MARGIN = 24;
/** Membership is the bare arrow. */
const SIGNS = ["", "∌", "=", "≠"];
/** With more facts ∉ and ≠ than this, a picture has only those that its line uses. */
const DENIALS = 4;

/** @param {string} sign */
const denies = (sign) => sign === "∌" || sign === "≠";

/** Strings become text, never markup.
 * @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, `${value}`));
  element.append(...children);
  return element;
}

/** @param {Record<string, boolean>} marks */
const classes = (marks) => ({ class: Object.keys(marks).filter((name) => marks[name]).join(" ") });

/** Puts the nodes in rows, each below the sets that have it, and near them.
 * @param {Picture} picture */
function place({ nodes, edges }) {
  const above = nodes.map((_, node) => edges.filter(([, member, sign]) => member === node && !sign).map(([set]) => set));
  const boxes = nodes.map(([name]) => ({ x: 0, y: 0, width: name.length * LETTER_WIDTH + 20 }));
  /** @type {number[][]} */
  const rows = [];
  /** @type {number[]} */
  const depths = [];
  /** @param {number} node @returns {number} */
  const depth = (node) => {
    if (node in depths) return depths[node];
    // An edge that closes a cycle does not count.
    depths[node] = -1;
    depths[node] = Math.max(-1, ...above[node].map(depth)) + 1;
    (rows[depths[node]] ??= []).push(node);
    return depths[node];
  };
  nodes.forEach((_, node) => depth(node));
  const pull = (/** @type {number} */ node) => above[node].reduce((sum, set) => sum + boxes[set].x / above[node].length, 0);
  rows.forEach((row, number) => {
    let left = row.reduce((sum, node) => sum - boxes[node].width - GAP, GAP) / 2;
    for (const node of row.sort((a, b) => pull(a) - pull(b))) {
      Object.assign(boxes[node], { x: left + boxes[node].width / 2, y: number * ROW_HEIGHT });
      left += boxes[node].width + GAP;
    }
  });
  return boxes;
}

/** @param {Point[]} curve @param {number} t */
function along([start, bend, end], t) {
  const mix = (/** @type {"x" | "y"} */ axis) => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * end[axis];
  return { x: mix("x"), y: mix("y") };
}

/** Where the ray from the centre of a box towards a point leaves it. @param {Box} box @param {Point} towards */
function border(box, towards) {
  const [dx, dy] = [towards.x - box.x, towards.y - box.y];
  const scale = 2 * Math.max(Math.abs(dx) / box.width, Math.abs(dy) / BOX_HEIGHT) || 1;
  return { x: box.x + dx / scale, y: box.y + dy / scale };
}

/** The start, control point and end of a curve that keeps clear of the other boxes.
 * @param {Edge} edge @param {Box[]} boxes @returns {Point[]} */
function route([set, member, sign], boxes) {
  const [from, to] = [boxes[set], boxes[member]];
  const side = from.x + from.width / 2;
  if (from === to) return [{ x: side, y: from.y - 9 }, { x: side + 44, y: from.y }, { x: side, y: from.y + 9 }];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const curve = (/** @type {number} */ bow) => {
    const share = bow / Math.hypot(dx, dy);
    const bend = { x: from.x + dx / 2 + share * dy, y: from.y + dy / 2 - share * dx };
    return [border(from, bend), bend, border(to, bend)];
  };
  const others = boxes.filter((box) => box !== from && box !== to);
  const hits = (/** @type {Point} */ { x, y }) =>
    others.some((box) => Math.abs(x - box.x) < box.width / 2 + 6 && Math.abs(y - box.y) < BOX_HEIGHT / 2 + 6);
  const steps = [...Array(24).keys()];
  // Different facts about one pair of nodes get different curves.
  const least = 26 * SIGNS.indexOf(sign) + (dy < 0 ? 18 : 0);
  const curves = steps.map((step) => curve((-1) ** step * (least + 40 * Math.floor(step / 2))));
  const clear = dy !== ROW_HEIGHT && curves.find((points) => !steps.some((step) => hits(along(points, step / 23))));
  return clear || curves[0];
}

/** @param {Point[]} curve @param {string} sign */
function arrow(curve, sign) {
  const [start, bend, end] = curve;
  const middle = along(curve, 0.5);
  const angle = (Math.atan2(end.y - bend.y, end.x - bend.x) * 180) / Math.PI;
  const head = shape("polygon", { points: "0,0 -9,4 -9,-4", transform: `translate(${end.x} ${end.y}) rotate(${angle})` });
  return [
    shape("path", { d: `M${start.x} ${start.y}Q${bend.x} ${bend.y} ${end.x} ${end.y}` }),
    sign === "" || sign === "∌" ? head : "",
    shape("text", { x: middle.x + 7, y: middle.y - 3 }, sign),
  ];
}

/** The picture as it stands after a line, and what its caption has to say.
 * @param {Picture} picture @param {number} line @param {number[]} from The lines that it cites. */
// eslint-disable-next-line no-unused-vars -- `page.js` calls it.
function illustrate(picture, line, from) {
  const boxes = place(picture);
  const curves = picture.edges.map((edge) => route(edge, boxes));
  const denials = picture.edges.filter(([, , sign, [since]]) => denies(sign) && since <= line).length;
  const edges = picture.edges.map(([, , sign, stated], index) => {
    const marks = { edge: true, denial: denies(sign), new: stated[0] === line, cited: stated.some((n) => from.includes(n)) };
    const spare = marks.denial && denials > DENIALS && !marks.new && !marks.cited;
    return shape("g", classes({ ...marks, absent: stated[0] > line || spare }), ...arrow(curves[index], sign));
  });
  const nodes = picture.nodes.map(([name, since, closed], index) => {
    const { x, y, width } = boxes[index];
    const marks = { absent: since > line, open: closed === null || closed > line, new: since === line || closed === line };
    const frame = shape("rect", { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 7 });
    return shape("g", classes(marks), frame, shape("text", { x, y: y + 4 }, name));
  });
  const middles = curves.map((curve) => along(curve, 0.5));
  const xs = [0, ...boxes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]), ...middles.map(({ x }) => x)];
  const ys = [0, ...[...boxes, ...middles].map(({ y }) => y)];
  const [left, top] = [xs, ys].map((all) => Math.min(...all) - MARGIN);
  const [width, height] = [Math.max(...xs) + MARGIN - left, Math.max(...ys) + MARGIN - top];
  const title = shape("title", {}, "The partial tc-structure");
  const svg = shape("svg", { role: "img", width, height, viewBox: `${left} ${top} ${width} ${height}` }, title, ...edges, ...nodes);
  // A wide picture shrinks only so far, and then scrolls.
  svg.style.minWidth = `${0.75 * width}px`;
  const notes = [
    picture.partial && "Only the newest part is drawn.",
    denials > DENIALS && "Of the facts ∉ and ≠, only those that this line uses are drawn.",
    !picture.partial && picture.nodes.every(([, since]) => since > line) && "The structure has no nodes yet.",
  ];
  return { svg, caption: notes.filter(Boolean).join(" ") };
}
