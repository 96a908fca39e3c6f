// Starts the player in an exported file, which holds its own steps and has no server to ask.

/** @import { PackedWindow, Payload } from "./types.js" */
import { Player } from "./player.js";

/**
 * @param {HTMLElement} parent
 * @param {{payload: Payload, windows: Record<string, PackedWindow>, missing: string}} run
 * @param {Promise<any>} plotly
 * @param {Promise<MessagePort>} [notebook] If the page is in a notebook. See notebook/frame.js.
 */
export function start(parent, { payload, windows, missing }, plotly, notebook) {
  const ask = async (/** @type {string} */ request) => {
    const [what, index] = request.split("/");
    if (what === "window" && index in windows) return windows[index];
    throw new Error(what === "window" ? missing : "Trying another vertex needs the app.");
  };
  const libraries = { vis: /** @type {any} */ (globalThis).vis, plotly };
  const mode = notebook ? "inline" : "";
  const player = new Player(parent, payload, { ask, moved: () => {}, mode }, libraries, {});
  player.graph.canTry = false;
  player.draw();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
  if (notebook) joinNotebook(player, notebook);
  else player.focus();
}

/**
 * Take the notebook's theme, tell it the height, and leave it the wheel until the player is clicked.
 * @param {Player} player
 * @param {Promise<MessagePort>} notebook
 */
async function joinNotebook(player, notebook) {
  const passOn = (/** @type {Event} */ event) => document.hasFocus() || event.stopPropagation();
  addEventListener("wheel", passOn, { capture: true, passive: true });
  const port = await notebook;
  port.onmessage = ({ data: dark }) => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    player.refresh();
  };
  new ResizeObserver(() => {
    const { width, height } = document.body.getBoundingClientRect();
    // In these two, the player takes its height from the frame.
    const filling = player.mode === "lecture" || document.fullscreenElement;
    if (width && !filling) port.postMessage(Math.ceil(height));
  }).observe(document.body);
}
