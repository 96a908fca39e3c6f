/** @import { Step } from "./trace-window.js" */
import { edgeKey } from "./trace-window.js";

/**
 * @typedef {object} Story What is known of one edge in the distributed algorithm.
 * @property {number} a
 * @property {number} b
 * @property {boolean} own Whether it is at the sampled vertex.
 * @property {Map<number, "selected" | "cancelled" | "taken" | "retired">} events By round.
 * @property {number} told The step that last spoke of it.
 */

/**
 * @param {Step[]} history
 * @returns {{round: number, stories: Map<string, Story>}} The round is the sampled vertex's own.
 */
export function roundsOf(history) {
  /** @type {Map<string, Story>} */
  const stories = new Map();
  const root = history[0]?.values.u;
  const story = (/** @type {number} */ a, /** @type {number} */ b) => {
    const own = a === root || b === root;
    const found = stories.get(edgeKey(a, b)) ?? { a, b, own, events: new Map(), told: 0 };
    stories.set(edgeKey(a, b), found);
    return found;
  };
  let round = 0;
  for (const { type, values, number } of history) {
    if (type.kind === "round") {
      round = values.t;
      for (const [a, b] of values.edges) story(a, b);
    } else if (type.kind === "decided") {
      Object.assign(story(values.a, values.b), { told: number }).events.set(values.t, values.event);
    }
  }
  return { round, stories };
}
