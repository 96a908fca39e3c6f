/** @import { Values } from "../types.js" */
/** @import { Step } from "./reel.js" */

/** What a run has posted about itself as a whole, such as each group's mean, at any step. */
export class Board {
  /** @type {Map<string, {steps: number[], values: any[]}>} */
  #histories = new Map();

  /**
   * @param {Values} opening As the window opens.
   * @param {Step[]} steps
   */
  constructor(opening, steps) {
    this.#post(-1, opening);
    for (const { number, values } of steps) if (values.post) this.#post(number, values.post);
  }

  /**
   * @param {number} number
   * @returns {Values}
   */
  at(number) {
    /** @type {Values} */
    const board = {};
    for (const [key, { steps, values }] of this.#histories) {
      let [low, high] = [0, steps.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (steps[middle] <= number) low = middle + 1;
        else high = middle;
      }
      if (low) board[key] = values[low - 1];
    }
    return board;
  }

  /**
   * @param {number} number
   * @param {Values} post
   */
  #post(number, post) {
    for (const [key, value] of Object.entries(post)) {
      const history = this.#histories.get(key) ?? { steps: [], values: [] };
      history.steps.push(number);
      history.values.push(value);
      this.#histories.set(key, history);
    }
  }
}

/**
 * The latest entries of a board whose numbered keys are reused in a ring, oldest first.
 * @param {Values} board
 * @param {number} count How many have been posted.
 * @param {number} room How many keys there are.
 */
export function latest(board, count, room) {
  const first = Math.max(0, count - room);
  return Array.from({ length: count - first }, (_, k) => board[(first + k) % room]);
}
