/** @import { Scene, Values } from "../types.js" */

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const HUGE = new Intl.NumberFormat("en-US", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 4,
});
const PRECISE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 4 });
const [FEWEST_DIGITS, MOST_DIGITS] = [4, 12];

/** @param {number | string} power */
export const raised = (power) => Array.from(`${power}`, (k) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(k)]).join("");

/**
 * Three significant digits, but every digit of a whole part that is under a billion.
 * @param {number} x
 */
export function number(x) {
  if (Math.abs(x) >= 1e15 && Number.isFinite(x)) {
    const [digits, power] = x.toExponential(3).split("e+");
    return `${Number(digits)}×10${raised(power)}`;
  }
  if (Math.abs(x) >= 1e9) return HUGE.format(x);
  return (Math.abs(x) >= 100 ? WHOLE : SMALL).format(x);
}

/** @param {number} share */
export function percent(share) {
  const digits = share < 0.0995 ? 2 : 3;
  return `${number(Number((100 * share).toPrecision(digits)))}%`;
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/**
 * Cut rather than rounded, so that no random rank reads as 1. A weight may serve as a rank too.
 * @param {number} rank
 */
function rankText(rank) {
  return rank >= 0 && rank < 1 ? (Math.floor(rank * 1000) / 1000).toFixed(3) : number(rank);
}

/** @param {number} rank */
export function shortRank(rank) {
  return rankText(rank).replace(/^0\./, ".");
}

/**
 * The one short form of the huge ids in a name or a text. They differ at the end.
 * @param {string} text
 * @param {number} digits From `tellingDigits`. Past four, the middle ones are left out.
 */
export function shortIds(text, digits = FEWEST_DIGITS) {
  return text.replace(/\d{7,}/g, (id) =>
    digits === FEWEST_DIGITS
      ? `…${id.slice(-digits)}`
      : `${id.slice(-digits - 1, 1 - digits)}…${id.slice(-2)}`,
  );
}

/**
 * A name short enough for a chip. A copy of a vertex keeps the number of its copy.
 * @param {string} name
 */
export function shortName(name) {
  const [, word, copy] = /^(.*?)(·[\d…]+)?$/su.exec(name) ?? ["", name];
  const letters = [...word];
  const room = copy ? 6 : 10;
  return (letters.length > room ? `${letters.slice(0, room - 1).join("")}…` : word) + (copy ?? "");
}

/**
 * How many last digits tell neighbours apart. On a huge grid, a whole column shares its last six.
 * @param {Scene} scene
 */
export function tellingDigits({ names, edges }) {
  let digits = FEWEST_DIGITS;
  for (const [a, b] of edges) {
    const alike = () => names[a].slice(-digits) === names[b].slice(-digits);
    while (digits < MOST_DIGITS && alike()) digits++;
  }
  return digits;
}

/** @param {number} position From 0. */
function ordinal(position) {
  const k = position + 1;
  const teen = k % 100 >= 11 && k % 100 <= 13;
  return number(k) + ((!teen && ["th", "st", "nd", "rd"][k % 10]) || "th");
}

/** In a student's variable, it stands on both sides of a vertex's id. */
export const VERTEX_MARK = "\u2063";

/**
 * @param {string} text
 * @param {(v: number) => string} nameOf
 */
function withNames(text, nameOf) {
  const pieces = text.split(VERTEX_MARK);
  return pieces.map((piece, k) => (k % 2 ? nameOf(Number(piece)) : piece)).join("");
}

/**
 * A sentence with its values put in, as pieces. See `Step` in sublinear_core/query_model/steps.py.
 * @param {string} template
 * @param {Values} values
 * @param {(v: number) => string} nameOf
 * @returns {{text: string, role: "words" | "value" | "name"}[]}
 */
export function fill(template, values, nameOf) {
  return template.split(/\{(.*?)\}/).map((piece, k) => {
    if (k % 2 === 0) return { text: piece, role: "words" };
    const [key, format] = piece.split(":");
    const value = values[key];
    if (value === undefined || value === null) throw new Error(`No value for {${piece}}`);
    if (format === "name") return { text: nameOf(value), role: "name" };
    if (format === "text") return { text: withNames(value, nameOf), role: "words" };
    return { text: formatted(value, format), role: "value" };
  });
}

/**
 * @param {number} value
 * @param {string | undefined} format
 */
function formatted(value, format) {
  if (format === undefined) return number(value);
  if (format === "precise") return value >= 1e9 ? number(value) : PRECISE.format(value);
  if (format === "nth") return ordinal(value);
  if (format === "rank") return rankText(value);
  const [one, many] = format.split("|");
  return counted(value, one, many);
}
