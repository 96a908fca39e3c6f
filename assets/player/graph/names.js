/** @import { Lens } from "./framing.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Picture } from "./sample.js" */
import { number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";

const LEAST_UNIT = 1.7; // In em. With shorter edges there is no room for names.

/**
 * Every name and weight of a small graph, but for those that the sample itself shows.
 * @param {Pen} pen
 * @param {Picture} picture
 * @param {Lens} lens
 * @param {number[]} chosen The vertices that are settled.
 */
export function paintNames(pen, { trace, state, whole }, { unit, project }, chosen) {
  if (unit < LEAST_UNIT * pen.em) return;
  const now = state.step.number;
  const { ids, edges, weights } = trace.scene;
  for (const [k, weight] of (weights ?? []).entries()) {
    const [a, b] = edges[k].map((place) => ids[place]);
    const key = edgeKey(a, b);
    const known = whole || (trace.edgeSeen.get(key)?.step ?? Infinity) <= now;
    if (!known || state.edges.has(key) || unit < 3 * pen.em) continue;
    const [from, to] = [a, b].map((v) => project(trace.pointOf(v)));
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    pen.tag(pen.measure(middle, number(weight), 0.95, 1.1), number(weight), "read");
  }
  for (const v of ids) {
    const seen = (trace.vertexSeen.get(v) ?? Infinity) <= now;
    if (!seen && !whole) continue;
    const name = trace.labelOf(v);
    const look = chosen.includes(v) ? "chosen" : seen ? "earlier" : "beyond";
    pen.vertex(pen.measure(project(trace.pointOf(v)), name, 1, 1.6), look, name);
  }
}
