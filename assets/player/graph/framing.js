// Choosing what the camera sees.

/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { Region } from "../model/state.js" */
/** @import { Shot } from "./camera.js" */
/** @import { Point } from "./pen.js" */
import { clearance, untangle } from "../model/sample-layout.js";

/** @typedef {{width: number, height: number}} Size */

// In em.
const MARGIN = 2.6;
const LONGEST_EDGE = 8;
const ROOMY = 4;

/**
 * The closest shot that holds some points.
 * @param {Point[]} points
 * @param {Size} size
 * @param {number} margin In pixels.
 * @param {number} closest The largest `unit`.
 * @returns {Shot}
 */
export function fit(points, { width, height }, margin, closest) {
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const low = points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
    const high = points.reduce((most, point) => Math.max(most, point[axis]), -Infinity);
    return { middle: (low + high) / 2, span: Math.max(high - low, 1e-9) };
  });
  const unit = Math.min((width - 2 * margin) / x.span, (height - 2 * margin) / y.span, closest);
  return { x: x.middle, y: y.middle, unit: Math.max(unit, 0.01) };
}

/**
 * A graph at the side has little height to spare.
 * @param {Size} size
 * @param {number} em
 */
function marginOf({ height }, em) {
  return Math.min(MARGIN * em, Math.max(1.2 * em, height / 12));
}

/**
 * @param {TraceWindow} trace
 * @param {Size} size
 * @param {number} em
 */
export function wideShot({ points }, size, em) {
  return fit(
    [...points.values()],
    size,
    points.size < 200 ? marginOf(size, em) : em / 2,
    1.6 * LONGEST_EDGE * em,
  );
}

/**
 * A shot of a region. If its vertices would be crowded there, and laying them out alone gives them
 * much more room, `lifted` holds the points of the scene at which to draw them instead. `spacing` is
 * the least distance between two of `points`.
 * @param {TraceWindow} trace
 * @param {Region} region
 * @param {Size} size
 * @param {number} em
 * @returns {{shot: Shot, points: Point[], spacing: number, lifted: Map<number, Point> | null}}
 */
export function closeShot(trace, { vertices, edges }, size, em) {
  // One edge alone has room for long names, an arrow and a label.
  const close = (/** @type {Point[]} */ points) =>
    fit(points, size, marginOf(size, em), (points.length === 2 ? 1.6 : 1) * LONGEST_EDGE * em);
  const own = vertices.map(trace.pointOf);
  const shot = close(own);
  const spacing = clearance(own);
  const room = spacing * shot.unit;
  if (room >= ROOMY * em) return { shot, points: own, spacing, lifted: null };
  const alone = widened(untangle(vertices, edges), size);
  const { x, y, unit } = close(alone);
  if (clearance(alone) * unit < 1.35 * room) return { shot, points: own, spacing, lifted: null };
  const scale = unit / shot.unit;
  const placed = alone.map((p) => ({
    x: shot.x + (p.x - x) * scale,
    y: shot.y + (p.y - y) * scale,
  }));
  return {
    shot,
    points: placed,
    spacing: clearance(placed),
    lifted: new Map(vertices.map((v, k) => [v, placed[k]])),
  };
}

/**
 * Stretched sideways, within reason, to the shape of the view. Labels are wider than they are tall.
 * @param {Point[]} points
 * @param {Size} size
 */
function widened(points, { width, height }) {
  const span = (/** @type {number[]} */ values) => Math.max(...values) - Math.min(...values) + 1;
  const shape = span(points.map(({ x }) => x)) / span(points.map(({ y }) => y));
  const factor = Math.max(1, Math.min(1.5, width / height / shape));
  return points.map(({ x, y }) => ({ x: x * factor, y }));
}

/**
 * From the scene to the screen.
 * @param {Shot} shot
 * @param {Size} size
 * @returns {Lens}
 */
export function lensOf({ x, y, unit }, { width, height }) {
  return {
    unit,
    project: (p) => ({ x: (p.x - x) * unit + width / 2, y: (p.y - y) * unit + height / 2 }),
  };
}

/** @typedef {{unit: number, project: (point: Point) => Point}} Lens `unit` is as in a Shot. */
