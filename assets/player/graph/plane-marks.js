// The marks on a point set: the coarse map, a dart's discs or cells, and the points themselves.

/** @import { Values } from "../types.js" */
/** @import { Dart, Rectangle } from "../model/plane.js" */
/** @import { Color } from "./marks.js" */
/** @import { Pen, Point } from "./pen.js" */
/** @import { Picture } from "./sample.js" */
import { latestDarts } from "../model/plane.js";
import { number } from "../model/text.js";
import { ANSWER_ALPHA } from "./findings.js";

/** @typedef {{project: (point: Point) => Point, unit: number}} Lens */

/** Where a name may stand, in em from its point. */
const SIDES = [
  [0, -0.95],
  [0, 1.05],
  [1.1, 0],
  [-1.1, 0],
];

/**
 * The non-empty cells and their tree. An edge that passes T is thick.
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Values} overview
 * @param {boolean} faint
 */
export function paintMap(pen, lens, { cells = [], side, tree = [], reach }, faint) {
  const strength = faint ? 0.35 : 1;
  for (const [i, j] of cells) {
    const box = /** @type {Rectangle} */ ([i, j, i + 1, j + 1].map((k) => k * side));
    rectangle(pen, lens, box, "sample", 0.18 * strength, 1, 0.7 * strength);
  }
  const centre = (/** @type {number} */ k) =>
    lens.project({ x: (cells[k][0] + 0.5) * side, y: (cells[k][1] + 0.5) * side });
  for (const [a, b] of tree) {
    const long = side * Math.hypot(cells[a][0] - cells[b][0], cells[a][1] - cells[b][1]) > reach;
    const width = (long ? 0.22 : 0.08) * pen.em;
    pen.lines([[centre(a), centre(b)]], width, long ? "aside" : "sample", strength);
  }
}

/**
 * The true tree, which the algorithm never sees.
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Picture} picture
 * @param {boolean} named
 */
export function paintTree(pen, lens, { trace, answer }, named) {
  const at = (/** @type {number} */ v) => lens.project(trace.pointOf(v));
  /** @type {[Point, Point][]} */
  const edges = (answer?.edges ?? []).map(([u, v]) => [at(u), at(v)]);
  pen.lines(edges, (named ? 0.25 : 0.11) * pen.em, "true", ANSWER_ALPHA);
}

/**
 * The latest hits, each in the disc that held no earlier point.
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Picture} picture
 */
export function paintHits(pen, lens, { trace, overview = {} }) {
  for (const { v, t } of latestDarts(overview).filter(({ hit }) => hit)) {
    const centre = lens.project(trace.pointOf(v));
    if (trace.scene.plane?.exact) {
      pen.ctx.beginPath();
      pen.ctx.arc(centre.x, centre.y, t * lens.unit, 0, 2 * Math.PI);
      finish(pen, "true", 0.08, 0.08 * pen.em, 0.8);
    }
    pen.dots([centre], 0.2 * pen.em, "true");
  }
}

/**
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Dart} dart
 * @param {boolean} sized Whether the picture shows distances, so that a disc means something.
 */
export function paintDart(pen, lens, dart, sized) {
  const { ctx, em } = pen;
  const outcome = dart.hit === undefined ? "active" : dart.hit ? "true" : "stop";
  const discs = dart.centres.slice(dart.scanned.length ? 1 : 0, dart.scanned.length + 1);
  for (const [k, centre] of sized && !dart.cells.length ? discs.entries() : []) {
    const { x, y } = lens.project(centre);
    const color = k === discs.length - 1 || dart.hit ? outcome : "sample";
    ctx.beginPath();
    ctx.arc(x, y, dart.t * lens.unit, 0, 2 * Math.PI);
    finish(pen, color, dart.scanned.length ? 0.1 : 0, 0.13 * em, dart.square ? 0.4 : 1);
  }
  if (dart.square && !dart.cells.length) {
    const { box, count } = dart.square;
    rectangle(pen, lens, box, outcome, 0.18, 0.16 * em);
    const { x, y } = lens.project({ x: (box[0] + box[2]) / 2, y: box[3] });
    write(pen, `holds ${number(count)}`, { x, y: Math.max(em, y - 0.8 * em) });
  }
  for (const box of dart.boxes) rectangle(pen, lens, box, "active", 0.04, 0.11 * em);
  for (const { box, count } of dart.cells) {
    rectangle(pen, lens, box, dart.hit === undefined ? "sample" : outcome, 0.35, 0.1 * em);
    const { x, y } = lens.project({ x: box[0], y: box[3] });
    const text = `×${number(count)}`;
    const room = (box[2] - box[0]) * lens.unit > (0.6 * text.length + 0.7) * em;
    if (room && count > 1)
      write(pen, text, { x: x + (0.3 * text.length + 0.15) * em, y: y + 0.6 * em });
  }
}

/**
 * Those before the dart's point in the order are dark.
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Picture} picture
 * @param {Dart | null} dart
 * @param {boolean} named
 */
export function paintPoints(pen, lens, { trace, state, whole, overview = {} }, dart, named) {
  const { em } = pen;
  const at = (/** @type {number} */ v) => lens.project(trace.pointOf(v));
  const known = (/** @type {number} */ v) =>
    whole || (trace.vertexSeen.get(v) ?? Infinity) <= state.step.number;
  const ids = trace.scene.ids.filter(known);
  const spread = (lens.unit * (trace.scene.plane?.side || 1)) / Math.sqrt(trace.scene.ids.length);
  const radius = Math.max(1.2, Math.min(0.3 * em, spread / 7));
  pen.dots(ids.map(at), radius, "grey", 0.75);
  const earlier = dart?.place ? overview.order.slice(0, dart.place).filter(known) : [];
  pen.dots(earlier.map(at), radius * 1.1, "ink");
  /** @type {Map<number, Point>} */
  const labels = new Map();
  const label = (/** @type {number} */ v) => {
    const { x, y } = at(v);
    const others = [...labels.values(), ...(named ? ids.map(at) : [])];
    const free = (/** @type {Point} */ place) =>
      others.every((other) => Math.hypot(other.x - place.x, other.y - place.y) > 0.9 * em);
    const places = SIDES.map(([dx, dy]) => ({ x: x + dx * em, y: y + dy * em }));
    const place = labels.get(v) ?? places.find(free) ?? places[0];
    labels.set(v, place);
    write(pen, trace.labelOf(v), place);
  };
  if (named && pen.height > 14 * em) ids.forEach(label);
  if (overview.first) {
    const { x, y } = at(0);
    pen.dots([{ x, y }], 0.3 * em, "ink");
    write(pen, "first", { x, y: y + 0.9 * em });
  }
  if (!dart) return;
  const last = dart.scanned.at(-1) ?? dart.v;
  if (dart.met !== null) {
    pen.lines([[at(last), at(dart.met)]], 0.2 * em, "stop");
    pen.dots([at(dart.met)], 0.36 * em, "stop");
  }
  pen.dots([dart.v, ...dart.scanned].map(at), 0.3 * em, "sample");
  pen.ring({ ...at(dart.v), width: em, height: em }, 0);
  for (const v of new Set([dart.v, last, dart.met ?? last])) label(v);
}

/**
 * @param {Pen} pen
 * @param {Lens} lens
 * @param {Rectangle} box
 * @param {Color} color
 * @param {number} fill How opaque it is inside.
 * @param {number} width
 */
function rectangle(pen, lens, [left, bottom, right, top], color, fill, width, line = 1) {
  const { x, y } = lens.project({ x: left, y: top });
  pen.ctx.beginPath();
  pen.ctx.rect(x, y, (right - left) * lens.unit, (top - bottom) * lens.unit);
  finish(pen, color, fill, width, line);
}

/**
 * Fills and outlines the present path.
 * @param {Pen} pen
 * @param {Color} name
 * @param {number} fill
 * @param {number} lineWidth
 * @param {number} line
 */
function finish({ ctx, paints }, name, fill, lineWidth, line) {
  const color = paints.color(name);
  Object.assign(ctx, { fillStyle: color, strokeStyle: color, lineWidth, globalAlpha: fill });
  ctx.fill();
  ctx.globalAlpha = line;
  ctx.stroke();
  ctx.globalAlpha = 1;
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {Point} point
 */
function write({ ctx, paints, em }, text, { x, y }) {
  ctx.font = `600 ${0.95 * em}px ${paints.font}`;
  Object.assign(ctx, { fillStyle: paints.ink, strokeStyle: paints.paper, lineWidth: 0.2 * em });
  ctx.strokeText(text, x, y);
  ctx.fillText(text, x, y);
}
