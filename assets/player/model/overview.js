/** @import { Values } from "../types.js" */
/** @import { Step } from "./trace-window.js" */

/** What a run has said about itself as a whole, such as each group's mean, at any step. */
export class Overview {
  /** @type {Map<string, {steps: number[], values: any[]}>} */
  #histories = new Map();

  /**
   * @param {Values} opening As the window opens.
   * @param {Step[]} steps
   */
  constructor(opening, steps) {
    this.#update(-1, opening);
    for (const { number, values } of steps) if (values.update) this.#update(number, values.update);
  }

  /**
   * @param {number} number
   * @returns {Values}
   */
  at(number) {
    /** @type {Values} */
    const overview = {};
    for (const [key, { steps, values }] of this.#histories) {
      let [low, high] = [0, steps.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (steps[middle] <= number) low = middle + 1;
        else high = middle;
      }
      if (low) overview[key] = values[low - 1];
    }
    return overview;
  }

  /**
   * @param {number} number
   * @param {Values} update
   */
  #update(number, update) {
    for (const [key, value] of Object.entries(update)) {
      const history = this.#histories.get(key) ?? { steps: [], values: [] };
      history.steps.push(number);
      history.values.push(value);
      this.#histories.set(key, history);
    }
  }
}

/**
 * The latest entries of an overview whose numbered keys are reused in a ring, oldest first.
 * @param {Values} overview
 * @param {number} count How many have been written.
 * @param {number} room How many keys there are.
 */
export function latest(overview, count, room) {
  const first = Math.max(0, count - room);
  return Array.from({ length: count - first }, (_, k) => overview[(first + k) % room]);
}
