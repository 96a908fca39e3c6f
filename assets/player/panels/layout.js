/** @import { Focus } from "../types.js" */
import { button, el } from "../dom.js";

/** @type {Record<Focus, string>} In the order in which they stand at the side. */
const PICTURES = { closeup: "close-up", graph: "graph", chart: "chart" };

export const FOCUSES = /** @type {Focus[]} */ (Object.keys(PICTURES));

/** One of the three pictures large, and the other two at the side, under the pseudocode. */
export class Layout {
  large = el("div", "large");
  side = el("div", "side");
  #cover = el("section", "card closeup cover");
  /** @type {Focus | null} */
  #focus = null;

  /**
   * @param {Record<Focus, HTMLElement>} pictures
   * @param {HTMLElement} code
   * @param {(focus: Focus) => void} enlarge
   */
  constructor(pictures, code, enlarge) {
    this.pictures = pictures;
    this.code = el("div", "code", code);
    this.enlarge = enlarge;
  }

  /** @param {Focus} focus */
  show(focus) {
    if (focus === this.#focus) return;
    this.#focus = focus;
    const slots = FOCUSES.filter((name) => name !== focus).map((name) => {
      const label = `Enlarge the ${PICTURES[name]}`;
      const enlarge = button(el("span", "", "⤢"), label, () => this.enlarge(name));
      enlarge.className = "sl-enlarge";
      return el("div", "slot", this.pictures[name], enlarge);
    });
    this.large.replaceChildren(this.pictures[focus]);
    this.side.replaceChildren(this.code, ...slots);
  }

  /**
   * Lay something over the pseudocode or the small graph, or over nothing.
   * @param {"code" | "graph" | null} place
   * @param {() => Element} content
   */
  cover(place, content) {
    if (!place) return this.#cover.remove();
    this.#cover.replaceChildren(content());
    (place === "code" ? this.code : this.pictures.graph).append(this.#cover);
  }
}
