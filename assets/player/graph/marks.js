// How each meaning looks on the graph. The view and the legend both draw from these tables.

/** @import { Palette } from "../types.js" */
/** @import { Theme } from "../dom.js" */
/** @typedef {keyof Palette | "ink" | "paper" | "grey" | "tint" | `#${string}`} Color */
/** @typedef {Theme & {color: (name: Color) => string}} Paints */

/**
 * @typedef {object} Marks What a close-up adds to the sample's region on the graph.
 * @property {Map<number, keyof typeof VERTEX>} vertices
 * @property {Map<string, EdgeMark>} edges By `edgeKey`.
 * @property {Map<number, string>} [badges] Notes beside vertices.
 * @property {{corners: number[], look: keyof typeof EDGE, label: string}[]} [faces] Shaded triangles.
 * @property {{v: number, ends: number}} [lacking] Edge ends that are missing, drawn as stubs.
 * @property {number} [heaviest] Heavier edges are faded out of the whole graph.
 */

/** @typedef {{look: keyof typeof EDGE, label?: string, towards?: number}} EdgeMark */

export const GREY = "#8b94a3";

/** @satisfies {Record<string, {fill: Color, line: Color, text: Color | "white" | "black"}>} */
export const VERTEX = {
  found: { fill: "sample", line: "sample", text: "white" },
  queued: { fill: "paper", line: "sample", text: "ink" },
  current: { fill: "active", line: "ink", text: "black" },
  chosen: { fill: "true", line: "true", text: "white" },
  earlier: { fill: "tint", line: "tint", text: "ink" },
  beyond: { fill: "paper", line: "grey", text: "ink" },
  witness: { fill: "stop", line: "stop", text: "white" },
};

/**
 * Widths and dashes are in em. A label is filled with the colour if it has a `text` colour.
 * @type {Record<"read" | "witness" | "open" | "in" | "out",
 *   {color: Color, width: number, dash: number[], text?: string}>}
 */
export const EDGE = {
  read: { color: "sample", width: 0.2, dash: [] },
  witness: { color: "stop", width: 0.3, dash: [] },
  open: { color: "active", width: 0.5, dash: [], text: "black" },
  in: { color: "true", width: 0.62, dash: [], text: "white" },
  out: { color: "stop", width: 0.24, dash: [0.4, 0.3] },
};

/**
 * @param {Theme} theme
 * @param {Palette} palette
 * @returns {Paints}
 */
export function paintsOf(theme, palette) {
  const tint = `color-mix(in srgb, ${palette.sample} 30%, ${theme.paper})`;
  /** @type {Record<string, string>} */
  const colors = { ...palette, ink: theme.ink, paper: theme.paper, grey: GREY, tint };
  return { ...theme, color: (name) => colors[name] ?? name };
}
