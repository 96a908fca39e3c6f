/** @import { Lens } from "./framing.js" */
/** @import { Picture } from "./sample.js" */
/** @import { Pen, Point } from "./pen.js" */

const [DENSE, BLOT] = [20, 800]; // Lines to a vertex, and lines in all.
const MOST_STUBS = 8;

export const SPECKS_BELOW = 20; // Pixels to a unit of the scene.

/**
 * Every vertex as a dot, for views so wide that vis-network's own shrink to nothing.
 * @param {Pen} pen
 * @param {Picture["trace"]} trace
 * @param {Lens} lens
 */
export function paintSpecks(pen, trace, { unit, project }) {
  const radius = Math.max(0.6, Math.min(unit * 0.2, 2.4));
  if (unit < SPECKS_BELOW) pen.dots([...trace.points.values()].map(project), radius, "grey", 0.8);
}

/**
 * Washes the heavy edges out of the backdrop, and strengthens the rest: one level's subgraph.
 * @param {Pen} pen
 * @param {Picture["trace"]} trace
 * @param {Lens} lens
 * @param {number} heaviest
 */
export function paintLevel(pen, { scene }, { unit, project }, heaviest) {
  const points = scene.x.map((x, k) => project({ x, y: scene.y[k] }));
  const edges = (/** @type {boolean} */ light) =>
    scene.edges
      .filter((_, k) => (scene.weights?.[k] ?? 1) <= heaviest === light)
      .map(([a, b]) => /** @type {[Point, Point]} */ ([points[a], points[b]]));
  pen.lines(edges(false), unit * 0.055 + 1, "paper", 0.85);
  pen.lines(edges(true), Math.max(1.5, unit * 0.075), "grey");
  if (unit >= SPECKS_BELOW) pen.dots(points, unit * 0.12, "grey");
}

/**
 * Everything seen up to this step, tinted.
 * @param {Pen} pen
 * @param {Picture} picture
 * @param {Lens} lens
 */
export function paintKnown(pen, picture, { unit, project }) {
  const { trace, state, marks, whole } = picture;
  const now = state.step.number;
  /** @type {Map<number, Point>} */
  const seen = new Map();
  for (const [v, step] of trace.vertexSeen) if (step <= now) seen.set(v, project(trace.pointOf(v)));
  /** @type {[Point, Point][]} */
  const edges = [];
  for (const [key, { a, b, step }] of trace.edgeSeen) {
    if (step > now) break;
    if (marks.heaviest && (trace.weights.get(key) ?? 1) > marks.heaviest) continue;
    const [from, to] = [seen.get(a), seen.get(b)];
    if (from && to) edges.push([from, to]);
  }
  const width = Math.min(Math.max(unit * 0.16, 0.8), Math.max(1.8, unit * 0.055), 0.36 * pen.em);
  // The lines of a dense sample merge into a blot, and the latest make as good a one.
  const gaps = gapsKnown(trace, now, seen);
  const dense = gaps.length > 0 && edges.length + gaps.length > DENSE * seen.size;
  pen.lines(dense ? gaps.slice(-BLOT / 4) : gaps, width / 2, "stop", 0.7, [width, 2 * width]);
  pen.lines(dense ? edges.slice(-BLOT) : edges, width, "sample");
  if (!whole) paintStubs(pen, picture, seen, Math.min(unit * 0.48, 2.6 * pen.em), width);
  pen.dots([...seen.values()], Math.max(unit * 0.125, Math.min(unit * 0.3, 4), 1.3), "sample");
}

/**
 * The pairs that have been asked about, and have no edge.
 * @param {Picture["trace"]} trace
 * @param {number} now
 * @param {Map<number, Point>} seen
 * @returns {[Point, Point][]}
 */
function gapsKnown(trace, now, seen) {
  return [...trace.gapSeen.values()].flatMap(({ a, b, step }) => {
    const [from, to] = [seen.get(a), seen.get(b)];
    return step <= now && from && to ? [[from, to]] : [];
  });
}

/**
 * Short lines for edges that are known to exist but have not been followed. They point away from
 * the known edges, and not at the true neighbours, which the algorithm has not seen.
 * @param {Pen} pen
 * @param {Picture} picture
 * @param {Map<number, Point>} drawn Where vertices are on the screen.
 * @param {number} length
 * @param {number} width
 */
export function paintStubs(pen, { trace, state }, drawn, length, width) {
  const now = state.step.number;
  /** @type {Map<number, number[]>} */
  const followed = new Map([...drawn.keys()].map((v) => [v, []]));
  for (const { a, b, step } of trace.edgeSeen.values()) {
    if (step > now) break;
    followed.get(a)?.push(b);
    followed.get(b)?.push(a);
  }
  for (const [v, at] of drawn) {
    const [known, neighbors = []] = [trace.degreeSeen.get(v), followed.get(v)];
    if (!known || known.step > now || known.degree === neighbors.length) continue;
    const count = Math.min(known.degree - neighbors.length, MOST_STUBS);
    const others = neighbors.flatMap((w) => drawn.get(w) ?? []);
    const ends = spread(
      others.map(({ x, y }) => Math.atan2(y - at.y, x - at.x)),
      count,
    ).map((angle) => ({ x: at.x + length * Math.cos(angle), y: at.y + length * Math.sin(angle) }));
    pen.lines(
      ends.map((end) => [at, end]),
      width,
      "grey",
    );
  }
}

/**
 * Angles spread over the widest gap between those taken.
 * @param {number[]} taken
 * @param {number} count
 */
function spread(taken, count) {
  const angles = taken.toSorted((a, b) => a - b);
  const gaps = angles.map((angle, k) => (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle);
  const span = gaps.reduce((a, b) => Math.max(a, b), 0) || 2 * Math.PI;
  const start = angles[gaps.indexOf(span)] ?? -1;
  const parts = count + (angles.length ? 1 : 0);
  return Array.from({ length: count }, (_, k) => start + (span * (k + 1)) / parts);
}
