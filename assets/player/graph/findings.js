// What a run has settled, and under it the whole answer that those pieces are part of.

/** @import { Answer, Finding } from "../types.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { Lens } from "./framing.js" */
/** @import { Color } from "./marks.js" */
/** @import { Pen, Point } from "./pen.js" */

/** @type {Color[]} For parts. None of them has a meaning elsewhere on the graph. */
const PART_COLORS = ["aside", "#22a7c4", "#96623a", "#d45c9c", "#8a9a1b"];
export const ANSWER_ALPHA = 0.3;

/**
 * What is settled at a step, in the form of an answer.
 * @param {TraceWindow} trace
 * @param {number} now
 * @returns {Required<Answer>}
 */
export function settledAt({ found }, now) {
  const of = (/** @type {Finding[1]} */ kind) =>
    found.filter((one) => one[0] <= now && one[1] === kind).map(([, , vertices]) => vertices);
  const edges = /** @type {[number, number][]} */ (of("edge"));
  const vertices = [...of("vertex"), ...edges].flat();
  return { label: "", edges, vertices, triangles: of("triangle"), parts: of("part") };
}

/**
 * @param {Pen} pen
 * @param {TraceWindow} trace
 * @param {Answer} answer
 * @param {Lens} lens
 * @param {boolean} whole Whether it is the truth's, which is wider and paler.
 */
export function paintAnswer(pen, trace, answer, { unit, project }, whole) {
  const { edges = [], vertices = [], triangles = [], parts = [] } = answer;
  const at = (/** @type {number} */ v) => project(trace.pointOf(v));
  const alpha = whole ? ANSWER_ALPHA : 0.9;
  const thick = Math.max(2.6, Math.min(unit * 0.5, 0.5 * pen.em));
  const width = whole ? Math.max(thick, Math.min(unit * 0.3, 1.2 * pen.em)) : thick;
  const radius = Math.max(unit * (whole ? 0.22 : 0.13), Math.min(unit * 0.45, 0.4 * pen.em), 1.8);
  const ends = (/** @type {number[]} */ [a, b]) => /** @type {[Point, Point]} */ ([at(a), at(b)]);
  for (const corners of triangles) pen.face(corners.map(at), "true", whole ? 0.16 : 0.5);
  pen.lines(edges.map(ends), width, "true", alpha);
  pen.dots(
    vertices.map(at),
    whole && unit > 40 ? Math.max(1.35 * pen.em, 0.21 * unit) : radius,
    "true",
    alpha,
  );

  if (!parts.length) return;
  const partOf = new Map(parts.flatMap((part, k) => part.map((v) => [v, k])));
  /** @type {[Point, Point][][]} */
  const inner = parts.map(() => []);
  const { ids } = trace.scene;
  for (const [a, b] of trace.scene.edges) {
    const k = partOf.get(ids[a]);
    if (k !== undefined && k === partOf.get(ids[b])) inner[k].push(ends([ids[a], ids[b]]));
  }
  for (const [k, part] of parts.entries()) {
    const color = PART_COLORS[(Math.min(...part) % 13) % PART_COLORS.length];
    pen.lines(inner[k], width, color, alpha);
    pen.dots(part.map(at), Math.max(width / 2, radius * 0.8), color, alpha);
  }
}
