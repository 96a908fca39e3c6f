// The geometry of a skyline's columns and darts.

/** @import { Column } from "../types.js" */
import { svg } from "../dom.js";

/** @typedef {{left: number, right: number, top: number, bottom: number}} Box */
/** @typedef {{column: Column, left: number, right: number, y: number}} Placed */

/**
 * A number from 0 to 1 that looks random, and is the same at every drawing.
 * @param {number} seed
 */
function scattered(seed) {
  return Math.abs(Math.sin(12.9898 * seed) * 43758.5453) % 1;
}

/** @param {Column[]} columns */
export function areaOf(columns) {
  return columns.reduce((sum, [, , vertices, height]) => sum + vertices * height, 0);
}

/**
 * Side by side, each as wide as it has vertices, and cut off at the height `top`.
 * @param {Column[]} columns
 * @param {Box} box
 * @param {number} top
 * @param {number} first So many of the first columns together are at least
 * @param {number} thinnest this wide, or they could not be seen.
 * @returns {Placed[]}
 */
export function placed(columns, box, top, first, thinnest) {
  const count = (/** @type {Column[]} */ some) => some.reduce((sum, column) => sum + column[2], 0);
  const [head, tail] = [count(columns.slice(0, first)), count(columns.slice(first))];
  const width = box.right - box.left;
  const lead = first ? Math.max(thinnest, (width * head) / (head + tail)) : 0;
  let right = box.left;
  return columns.map((column, k) => {
    const left = right;
    right += column[2] * (k < first ? lead / head : (width - lead) / tail);
    const y = box.bottom - (box.bottom - box.top) * Math.min(1, column[3] / top);
    return { column, left, right, y };
  });
}

/**
 * The outline of some neighbouring columns.
 * @param {Placed[]} some
 * @param {Box} box
 */
export function roofs(some, { bottom }) {
  if (!some.length) return "";
  const steps = some.map(({ right, y }) => `V${y.toFixed(1)}H${right.toFixed(1)}`);
  return `M${some[0].left} ${bottom}${steps.join("")}V${bottom}Z`;
}

/**
 * Where a column's dart of this number lies. It stays there as more arrive.
 * @param {Placed} one
 * @param {Box} box
 * @param {number} k
 */
export function spotOf({ column: [key], left, right, y }, { bottom }, k) {
  const [across, down] = [1, 2].map((axis) => scattered(2 * k + axis + (key % 997) / 7));
  const inset = Math.min(5, (right - left) / 2, (bottom - y) / 2);
  return {
    x: left + inset + (right - left - 2 * inset) * across,
    y: bottom - inset - (bottom - y - 2 * inset) * down,
  };
}

/**
 * Past `most` darts, each column shows its share of that many.
 * @param {Placed[]} all
 * @param {Box} box
 * @param {Map<number, number>} hits
 * @param {number} most
 */
export function dartsOn(all, box, hits, most) {
  const total = all.reduce((sum, { column }) => sum + (hits.get(column[0]) ?? 0), 0);
  let due = 0;
  const dots = all.flatMap((one) => {
    const before = Math.ceil(due);
    due += (hits.get(one.column[0]) ?? 0) * Math.min(1, most / (total || 1));
    const shown = Math.ceil(due) - before;
    return Array.from({ length: shown }, (_, k) => {
      const { x, y } = spotOf(one, box, k);
      return `M${x.toFixed(1)} ${y.toFixed(1)}h0`;
    });
  });
  return svg("path", "darts", { d: dots.join(""), "stroke-width": total > 80 ? 4 : 9 });
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {string} classes
 */
export function label(x, y, text, classes) {
  return svg("text", classes, { x, y }, text);
}
