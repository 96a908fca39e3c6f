// Pieces that several close-ups are made of.

/** @import { Marks } from "../graph/marks.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { State } from "../model/state.js" */
import { el } from "../dom.js";
import { number } from "../model/text.js";

// Widths in em, as closeups.css has them. Measuring would force a layout at every step.
const [ROW, CHIP, PADDING, LETTER] = [25.2, 2.85, 1, 0.6];

/**
 * @param {string} title
 * @param {string} note
 */
export function heading(title, note) {
  return el("h3", "", title, el("span", "", note));
}

/**
 * @param {TraceWindow} trace
 * @param {number} v
 */
export function chip(trace, v, look = "found") {
  return el("span", `chip ${look}`, trace.labelOf(v));
}

/**
 * @typedef {object} Bar Heights are shares of the chart's, from 0 to 1.
 * @property {number} height
 * @property {string} look
 * @property {string} [label] Written above it.
 * @property {number} [outline] The height of an empty frame behind it.
 */

/**
 * @param {Bar[]} bars
 * @param {number} room How many there will be, so that they keep their width.
 * @param {{height: number, label: string, look: string} | null} rule A line across them.
 * @param {number} fewest There is room for at least so many.
 */
export function barChart(bars, room, rule = null, fewest = 8) {
  const percent = (/** @type {number} */ share) => `${100 * Math.max(0, Math.min(1, share))}%`;
  const count = Math.max(room, bars.length, fewest);
  const columns = bars.map(({ height, look, label, outline }, k) => {
    const text = el("b", "", label ?? "");
    // Near either side, a label leans inwards.
    text.style.left = percent((k + 0.5) / count);
    text.style.translate = `-${text.style.left}`;
    const bar = el("span", `bar ${look}`, text);
    bar.style.height = percent(height);
    const frame = el("span", "bar frame");
    frame.style.height = percent(outline ?? 0);
    return el("span", "column", outline === undefined ? "" : frame, bar);
  });
  const chart = el("div", "bars", ...columns);
  chart.style.gridTemplateColumns = `repeat(${count}, minmax(0, 1fr))`;
  if (rule) {
    const line = el("span", `rule ${rule.look}`, el("span", "", rule.label));
    line.style.bottom = percent(rule.height);
    chart.append(line);
  }
  return chart;
}

/**
 * An excerpt that fits in so many rows of a close-up, with its fixed parts.
 * @param {number} rows
 * @param {number} most
 * @param {(room: number) => HTMLElement[]} withRoom
 */
export function fitted(rows, most, withRoom) {
  for (let room = most; ; room--) {
    const items = withRoom(room);
    let [row, x] = [1, 0];
    for (const item of items) {
      const least = item.matches(".sl-chip, .sl-cell") ? CHIP : 0;
      const width = Math.max(least, PADDING + LETTER * item.textContent.length);
      [row, x] = x + width > ROW ? [row + 1, width] : [row, x + width];
    }
    if (row <= rows || room <= 4) return items;
  }
}

/**
 * At most `room` of `total` items, keeping the latest of the `filled` ones in sight.
 * @param {number} total
 * @param {number} filled
 * @param {number} room
 * @param {(k: number) => HTMLElement} item
 */
export function excerpt(total, filled, room, item) {
  const shown = total <= room ? total : room - 2;
  const first = Math.max(0, Math.min(filled - shown + 1, total - shown));
  const gap = (/** @type {number} */ count) =>
    count ? [el("span", "gap", `+${number(count)}`)] : [];
  const items = Array.from({ length: shown }, (_, k) => item(first + k));
  return [...gap(first), ...items, ...gap(total - first - shown)];
}

/**
 * Each degree that this sample has asked, as a badge on its vertex.
 * @param {State} state
 * @returns {Marks}
 */
export function degreeMarks({ history }) {
  /** @type {Map<number, string>} */
  const badges = new Map();
  for (const [, v, position, answer] of history.flatMap(({ asked }) => asked)) {
    if (position === null) badges.set(v, `degree ${number(answer ?? 0)}`);
  }
  return { vertices: new Map(), edges: new Map(), badges };
}

/**
 * Marks this sample's hubs.
 * @param {State} state
 * @param {Marks} marks
 */
export function withHubs({ history }, marks) {
  for (const { values } of history) {
    if (!values.isHub) continue;
    marks.vertices.set(values.v, "chosen");
    marks.badges = (marks.badges ?? new Map()).set(values.v, "hub");
  }
  return marks;
}
