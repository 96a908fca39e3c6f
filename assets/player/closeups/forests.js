// What the promise of few forests saves: this guess's samples, beside those needed without it.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { counted, number } from "../model/text.js";
import { direction, halvingCloseup } from "./halving-search.js";
import { heading } from "./shared.js";

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function forestsCloseup({ forests, sizes }) {
  const halving = halvingCloseup();
  return {
    ...halving,
    draw(frame) {
      const { marks } = halving.draw(frame);
      const { trace, state, overview } = frame;
      const now = overview.guess ?? 0;
      const [own, general] = sizes[Math.max(0, now - 1)];
      const title = heading(
        now ? `Guess ${now}: G = ${number(overview[now][0])}` : "The first guess",
        "▮ samples for this guess",
      );
      const row = (/** @type {string} */ name, /** @type {number} */ count, look = "") => {
        const bar = el("i", look);
        bar.style.width = `${(100 * count) / Math.max(own, general)}%`;
        return [el("span", "", name), el("span", "", bar), el("b", "", number(count))];
      };
      const saving = el(
        "div",
        "saving",
        ...row(`α = ${counted(forests, "forest", "forests")}`, own, "promised"),
        ...row("any graph", general),
      );
      return { parts: [title, saving, direction(trace, state.step)], marks };
    },
  };
}
