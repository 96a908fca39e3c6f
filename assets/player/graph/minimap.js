/** @import { Shot } from "./camera.js" */
/** @import { Lens, Size } from "./framing.js" */
/** @import { Paints } from "./marks.js" */
/** @import { Picture } from "./sample.js" */
import { el } from "../dom.js";
import { paintSpecks } from "./explored-region.js";
import { fit, lensOf } from "./framing.js";
import { Pen } from "./pen.js";

const [WIDTH, HEIGHT] = [7.5, 6.2]; // In em, as in panels.css.

/**
 * The corner of the view in which the map covers the fewest points.
 * @param {import("./pen.js").Point[]} points
 * @param {Size} size
 * @param {number} em
 */
export function freeCorner(points, { width, height }, em) {
  const covered = (/** @type {string} */ corner) =>
    points.filter(
      ({ x, y }) =>
        (corner.includes("left") ? x : width - x) < (WIDTH + 1.5) * em &&
        (corner.includes("top") ? y : height - y) < (HEIGHT + 1.2) * em,
    ).length;
  const corners = ["bottom right", "top right", "bottom left", "top left"];
  return corners.reduce((best, corner) => (covered(corner) < covered(best) ? corner : best));
}

/** A small map of everything: how little has been seen, where this sample lies, and the view. */
export class Minimap {
  #unseen = el("canvas", "");
  #seen = el("canvas", "");
  element = el("div", "map", this.#unseen, this.#seen);
  /** @type {{trace: Picture["trace"], paints: Paints, lens: Lens} | null} */
  #base = null;

  /**
   * @param {Picture} picture
   * @param {Paints} paints
   * @param {(Shot & Size) | null} view
   */
  paint(picture, paints, view) {
    const { trace, state, whole } = picture;
    const size = { width: WIDTH * paints.em, height: HEIGHT * paints.em };
    if (this.#base?.trace !== trace || this.#base.paints !== paints) {
      this.#base = {
        trace,
        paints,
        lens: lensOf(fit([...trace.points.values()], size, 5, 4), size),
      };
      paintSpecks(Pen.fresh(this.#unseen, paints, size), trace, this.#base.lens);
    }
    this.#unseen.hidden = !whole;
    const { lens } = this.#base;
    const pen = Pen.fresh(this.#seen, paints, size);
    const seen = [...trace.vertexSeen].filter(([, step]) => step <= state.step.number);
    const drawn = (/** @type {number} */ v) => lens.project(trace.pointOf(v));
    pen.dots(
      seen.map(([v]) => drawn(v)),
      Math.max(0.5, Math.min(1.3, 0.5 * lens.unit)),
      "sample",
    );
    pen.dots([...state.vertices].map(drawn), 1.8, "ink");
    if (!view) return;
    const { x, y } = lens.project(view);
    const [width, height] = [view.width, view.height].map((side) => (side * lens.unit) / view.unit);
    Object.assign(pen.ctx, { strokeStyle: paints.ink, lineWidth: 1.5 });
    pen.ctx.strokeRect(x - width / 2 - 1, y - height / 2 - 1, width + 2, height + 2);
  }
}
