/** @import { Paints } from "./marks.js" */
import { el } from "../dom.js";
import { ANSWER_ALPHA } from "./findings.js";
import { EDGE, VERTEX } from "./marks.js";
import { Pen } from "./pen.js";

/**
 * @typedef {keyof typeof VERTEX | keyof typeof EDGE | "unseen" | "stub" | "light" | "root" | "query" |
 *   "answer" | "parts" | "dark" | "long"} Sign
 * @typedef {[sign: Sign, meaning: string]} LegendEntry
 */

/**
 * Each sign is drawn by the pen that draws the graph, so the two cannot differ.
 * @param {LegendEntry[]} entries
 * @param {Paints} paints
 */
export function legendItems(entries, paints) {
  return entries.map(([sign, meaning]) => {
    const em = paints.em;
    const wide =
      sign === "query" ||
      sign === "stub" ||
      sign === "light" ||
      (sign in EDGE && !(sign in VERTEX));
    const size = { width: (wide ? 1.25 : 1.15) * em, height: 1.2 * em };
    const canvas = el("canvas", "");
    canvas.style.cssText = `width: ${size.width}px; height: ${size.height}px`;
    draw(Pen.fresh(canvas, paints, size), sign);
    return el("li", "", canvas, meaning);
  });
}

/**
 * @param {Pen} pen
 * @param {Sign} sign
 */
function draw(pen, sign) {
  const { em, width } = pen;
  const y = pen.height / 2;
  const [left, middle, right] = [0, width / 2, width].map((x) => ({ x, y }));
  const box = (/** @type {number} */ size) => ({ ...middle, width: size * em, height: size * em });
  if (sign === "unseen") pen.dots([middle], 0.35 * em, "grey", 0.55);
  else if (sign === "dark") pen.dots([middle], 0.35 * em, "ink");
  else if (sign === "long") pen.lines([[left, right]], 0.22 * em, "aside");
  else if (sign === "earlier") pen.dots([middle], 0.35 * em, "sample", 0.6);
  else if (sign === "answer") pen.dots([middle], 0.5 * em, "true", ANSWER_ALPHA);
  else if (sign === "parts") pen.dots([middle], 0.5 * em, "aside", ANSWER_ALPHA);
  else if (sign === "stub" || sign === "light") pen.lines([[left, right]], 0.2 * em, "grey");
  else if (sign === "query") pen.arrow(left, { ...right, width: 0, height: 0 });
  else if (sign === "root") {
    pen.dots([middle], 0.27 * em, "sample");
    pen.ring(box(1), 0);
  } else if (sign in VERTEX) pen.vertex(box(0.85), /** @type {keyof typeof VERTEX} */ (sign));
  else pen.edge(left, right, /** @type {keyof typeof EDGE} */ (sign));
}
