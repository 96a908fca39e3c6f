// What one dart has asked about in the plane, up to the step on show.

/** @import { Values } from "../types.js" */
/** @import { Point } from "../graph/pen.js" */
/** @import { State } from "./state.js" */
/** @import { TraceWindow } from "./trace-window.js" */

/** @typedef {[left: number, bottom: number, right: number, top: number]} Rectangle */

/**
 * @typedef {object} Dart
 * @property {number} v
 * @property {number} t
 * @property {number | undefined} place Of v in the order, if the points have one.
 * @property {Point[]} centres What the camera should hold, beginning with v.
 * @property {number[]} scanned The points whose discs were asked about, the present one last.
 * @property {number | null} met The earlier point that ended it.
 * @property {{box: Rectangle, count: number} | null} square
 * @property {{box: Rectangle, count: number}[]} cells
 * @property {Rectangle[]} boxes Those that this step counted.
 * @property {boolean | undefined} hit Once it has ended.
 */

/**
 * @param {TraceWindow} trace
 * @param {State} state
 * @returns {Dart | null}
 */
export function dartAt(trace, { history, step }) {
  if (!history.length) return null;
  const { u: v, t, place } = history[0].values;
  const { x, y } = trace.pointOf(v);
  const steps = history.map(({ values }) => values);
  const grid = steps.find((values) => values.grid)?.grid;
  /** @type {(block: number[]) => Rectangle} */
  const placed = (block) =>
    /** @type {Rectangle} */ (block.map((k, axis) => grid[axis % 2] + k * grid[2]));
  const cells = steps
    .flatMap(({ found }) => found ?? [])
    .map(([i, j, count]) => ({ box: placed([i, j, i + 1, j + 1]), count }));
  const count = steps.find(({ crowd }) => crowd !== undefined)?.crowd;
  const half = t / Math.SQRT2;
  const scanned =
    place === undefined ? [] : [...new Set([v, ...steps.flatMap(({ p }) => p ?? [])])];
  const { hit, other, boxes = [] } = step.values;
  return {
    v,
    t,
    place,
    centres: [
      { x, y },
      ...scanned.map(trace.pointOf),
      ...cells.map(({ box }) => ({ x: box[0], y: box[1] })),
    ],
    scanned,
    met: hit === false ? (other ?? null) : null,
    square: count === undefined ? null : { box: [x - half, y - half, x + half, y + half], count },
    cells,
    boxes: boxes.map(placed),
    hit,
  };
}

/**
 * The hits and misses that the overview keeps.
 * @param {Values} overview
 * @returns {{v: number, t: number, hit: boolean}[]}
 */
export function latestDarts(overview) {
  return Object.entries(overview)
    .filter(([key]) => /^(hit|miss)\d/.test(key))
    .map(([key, [v, t]]) => ({ v, t, hit: key.startsWith("hit") }));
}
