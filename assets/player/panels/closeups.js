/** @import { Values } from "../types.js" */
/** @import { LegendEntry } from "../graph/legend.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Frame } from "../player.js" */
import { bfsCloseup } from "./bfs.js";
import { recursionCloseup } from "./recursion.js";

/**
 * @typedef {object} Closeup A picture of one algorithm's idea.
 * @property {HTMLElement} element
 * @property {LegendEntry[]} legend The marks that it puts on the graph.
 * @property {(frame: Frame) => Marks} draw Draws the panel, and returns those marks.
 */

/** @type {Record<string, (options: Values) => Closeup>} By the `panel` that a plan names. */
export const CLOSEUPS = { bfs: bfsCloseup, recursion: recursionCloseup };
