"use strict";

/**
 * The data that `chunks.rs` writes. A node has its name, and the lines that introduce and close it.
 * An edge has the lines that state it. A line is given by its distance from `start`.
 * @typedef {{start: number, view: number[], shapes: number[],
 *   nodes: [name: string, since: number, closed: number | null][],
 *   edges: number[][], partial: boolean}} Picture
 *
 * The first shape has the centre, width and height of each box. Each other is the curve of an edge: its
 * start, control point, end and middle, the angle at its end, and the index of its sign.
 */

/** Each is read from the set to the member. Membership is the bare arrow. */
const SIGNS = ["", "∌", "=", "≠"];
/** With more facts ∉ and ≠ than this, a picture has only those that its line uses. */
const DENIALS = 4;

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

/** @param {number[]} curve */
const denies = (curve) => curve[9] % 2 === 1;

/** @param {number[]} curve */
function arrow([x0, y0, x1, y1, x2, y2, x, y, angle, sign]) {
  return [
    shape("path", { d: `M${x0} ${y0}Q${x1} ${y1} ${x2} ${y2}` }),
    sign < 2 ? shape("polygon", { points: "0,0 -9,4 -9,-4", transform: `translate(${x2} ${y2}) rotate(${angle})` }) : "",
    shape("text", { x: x + 7, y: y - 3 }, SIGNS[sign]),
  ];
}

/** The picture as it stands after a line, and what its caption has to say.
 * @param {Picture} picture @param {number[][]} shapes
 * @param {number} line @param {number[]} from The lines that it cites. */
// eslint-disable-next-line no-unused-vars -- `page.js` calls it.
function illustrate(picture, [boxes, ...curves], line, from) {
  const denials = picture.edges.filter(([since], index) => denies(curves[index]) && since <= line).length;
  const edges = picture.edges.map((stated, index) => {
    const marks = { edge: true, denial: denies(curves[index]), new: stated[0] === line, cited: stated.some((n) => from.includes(n)) };
    const spare = marks.denial && denials > DENIALS && !marks.new && !marks.cited;
    return shape("g", classes({ ...marks, absent: stated[0] > line || spare }), ...arrow(curves[index]));
  });
  const nodes = picture.nodes.map(([name, since, closed], index) => {
    const [x, y, width, height] = boxes.slice(4 * index);
    const marks = { absent: since > line, open: closed === null || closed > line, new: since === line || closed === line };
    const frame = shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 7 });
    return shape("g", classes(marks), frame, shape("text", { x, y: y + 4 }, name));
  });
  const [, , width, height] = picture.view;
  const title = shape("title", {}, "The partial tc-structure");
  const svg = shape("svg", { role: "img", width, height, viewBox: picture.view.join(" ") }, title, ...edges, ...nodes);
  // A wide picture shrinks only so far, and then scrolls.
  svg.style.minWidth = `${0.75 * width}px`;
  const notes = [
    picture.partial && "Only the newest part is drawn.",
    denials > DENIALS && "Of the facts ∉ and ≠, only those that this line uses are drawn.",
    !picture.partial && picture.nodes.every(([, since]) => since > line) && "The structure has no nodes yet.",
  ];
  return { svg, caption: notes.filter(Boolean).join(" ") };
}
