"use strict";

/** Longer text is cut, as it would take seconds to lay out. */
const LONGEST = 4000;
/** This ends a phrase of the vocabulary. The one with index i starts with this plus 1 + i. */
const PHRASE_END = 0xf0000;

/** Strings become text, never markup.
 * @param {string} tag @param {Record<string, string>} attributes @param {(Node | string)[]} children */
function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** A text in which each phrase and abbreviation names its entry in the glossary.
 * @param {string} text */
// eslint-disable-next-line no-unused-vars -- `page.js` calls it.
function formula(text) {
  const open = [make("span", {})];
  const shown = text.length > LONGEST ? `${text.slice(0, LONGEST)}… (cut)` : text;
  shown.split(/([\u{f0000}-\u{ffffd}]|ψ\d+|(?<=\b[VBC])_(?:k|n|\d+)\b)/u).forEach((piece, index) => {
    const [inner, mark] = [open[open.length - 1], (piece.codePointAt(0) ?? 0) - PHRASE_END];
    if (index % 2 === 0) inner.append(piece);
    else if (piece[0] === "_") inner.append(make("sub", {}, piece.slice(1)));
    else if (mark < 0) inner.append(make("span", { "data-in": "abbreviations", "data-key": piece.slice(1) }, piece));
    else if (mark === 0) open.pop();
    else open.push(inner.appendChild(make("span", { "data-in": "meanings", "data-key": `${mark - 1}` })));
  });
  return open[0];
}
