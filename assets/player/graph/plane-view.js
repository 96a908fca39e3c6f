/** @import { Run, Scene } from "../types.js" */
/** @import { Paints } from "./marks.js" */
/** @import { Point } from "./pen.js" */
/** @import { Picture } from "./sample.js" */
import { el } from "../dom.js";
import { dartAt } from "../model/plane.js";
import { Pen } from "./pen.js";
import { paintDart, paintHits, paintMap, paintPoints, paintTree } from "./plane-marks.js";

/** @typedef {{x: number, y: number, unit: number}} Shot */

const MOST_ZOOM = 1e7;

/** A point set in the plane, with the discs or cells that were asked about. Here y points up. */
export class PlaneView {
  following = true;
  lifted = null;
  /** @type {Picture | null} */
  #picture = null;
  /** @type {Paints | null} */
  #paints = null;
  /** @type {Shot | null} The viewer's own, while the camera does not follow. */
  #own = null;
  /** @type {Shot} */
  #shot = { x: 0, y: 0, unit: 1 };
  #asking = false;
  #dragged = 0;
  #size = { width: 0, height: 0 };
  #canvas = el("canvas", "overlay");

  /**
   * @param {Run} run
   * @param {{picked: (v: number) => void, changed: () => void}} tell
   */
  constructor(run, tell) {
    this.named = run.named;
    this.n = run.n;
    const element = el("div", "stage", this.#canvas);
    this.element = element;
    this.#canvas.role = "img";
    this.#canvas.ariaLabel = "The points, with the discs or cells that were asked about";
    element.dataset.moving = "false";
    const take = (/** @type {Shot} */ shot) => {
      [this.#own, this.following] = [shot, false];
      tell.changed();
    };
    element.addEventListener("pointerdown", () => {
      this.#dragged = 0;
    });
    element.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
      if (buttons !== 1) return;
      const { x, y, unit } = this.#shot;
      this.#dragged += Math.hypot(movementX, movementY);
      if (this.#dragged > 4) take({ x: x - movementX / unit, y: y + movementY / unit, unit });
    });
    element.addEventListener("wheel", (event) => {
      if (!this.#picture) return;
      event.preventDefault();
      const { x, y, unit } = this.#shot;
      const wide = this.#wide(this.#picture.trace.scene).unit;
      const to = Math.max(wide / 4, Math.min(MOST_ZOOM * wide, unit * 1.002 ** -event.deltaY));
      const [dx, dy] = [
        event.offsetX - this.#size.width / 2,
        event.offsetY - this.#size.height / 2,
      ];
      const shift = 1 / unit - 1 / to;
      take({ x: x + dx * shift, y: y - dy * shift, unit: to });
    });
    element.addEventListener("click", ({ offsetX: x, offsetY: y }) => {
      const v = this.#dragged > 4 || this.#asking ? null : this.#pointAt({ x, y });
      if (v !== null) tell.picked(v);
    });
  }

  get ready() {
    return this.#size.width > 0;
  }

  /** @param {Paints} paints */
  refresh(paints) {
    this.#paints = paints;
    this.#size = { width: this.element.clientWidth, height: this.element.clientHeight };
    this.#paint();
  }

  /**
   * @param {Picture} picture
   * @param {unknown} turn Null unless predict mode is on.
   */
  draw(picture, turn) {
    [this.#picture, this.#asking] = [picture, Boolean(turn)];
    this.#paint();
  }

  /** @param {boolean} following */
  follow(following) {
    this.following = following;
    this.#own = following ? null : this.#shot;
  }

  showAll() {
    [this.following, this.#own] = [false, null];
  }

  destroy() {}

  /** @param {Point} point */
  #project = ({ x, y }) => ({
    x: this.#size.width / 2 + (x - this.#shot.x) * this.#shot.unit,
    y: this.#size.height / 2 - (y - this.#shot.y) * this.#shot.unit,
  });

  /**
   * @param {Point[]} points
   * @param {number} margin Round them, in the points' own unit.
   * @returns {Shot}
   */
  #fit(points, margin) {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [bottom, top] = [Math.min(...ys), Math.max(...ys)];
    const { width, height } = this.#size;
    const unit = Math.min(
      width / (right - left + 2 * margin),
      height / (top - bottom + 2 * margin),
    );
    return { x: (left + right) / 2, y: (bottom + top) / 2, unit };
  }

  /** @param {Scene} scene */
  #wide({ x, y }) {
    const far = { x: Math.max(...x), y: Math.max(...y) };
    return this.#fit([{ x: 0, y: 0 }, far], 0.07 * (Math.max(far.x, far.y) || 1));
  }

  #paint() {
    const [picture, paints] = [this.#picture, this.#paints];
    if (!picture || !paints || !this.ready) return;
    const { trace, state } = picture;
    const dart = dartAt(trace, state);
    const wide = this.#wide(trace.scene);
    const sized = dart && trace.scene.plane?.exact;
    const close = sized ? this.#fit(dart.centres, 1.5 * dart.t) : wide;
    // The whole set stays in view for as long as the dart can be made out in it.
    const zoomed = this.following && close.unit > (this.named ? 8 : 3) * wide.unit;
    this.#shot = this.#own ?? (zoomed ? close : wide);
    const lens = { project: this.#project, unit: this.#shot.unit };
    const pen = Pen.fresh(this.#canvas, paints, this.#size);
    const overview = picture.overview ?? {};
    if (!zoomed) paintMap(pen, lens, overview, dart !== null);
    paintTree(pen, lens, picture, this.named);
    if (dart) paintDart(pen, lens, dart, Boolean(sized));
    // Close to, a few of very many points would seem to be all that a cell holds.
    const scattered = trace.scene.ids.length < this.n && this.#shot.unit > 2 * wide.unit;
    paintPoints(pen, lens, { ...picture, whole: picture.whole && !scattered }, dart, this.named);
    if (!dart && overview.order) paintHits(pen, lens, picture);
    if (zoomed && dart) this.#locate(pen, wide, dart.centres[0], trace.scene);
  }

  /**
   * A small map in the corner, with the dart's place in the whole.
   * @param {Pen} pen
   * @param {Shot} wide
   * @param {Point} place
   * @param {Scene} scene
   */
  #locate(pen, wide, place, { x, y }) {
    const [width, height] = [pen.width / 4, pen.height / 4];
    if (pen.height < 14 * pen.em) return;
    const small = (/** @type {Point} */ point) => ({
      x: width / 2 + ((point.x - wide.x) * wide.unit) / 4,
      y: height / 2 - ((point.y - wide.y) * wide.unit) / 4,
    });
    const { ctx, paints } = pen;
    Object.assign(ctx, {
      fillStyle: paints.paper,
      strokeStyle: paints.color("grey"),
      lineWidth: 1,
    });
    ctx.fillRect(0, 0, width, height);
    ctx.strokeRect(-1, -1, width + 1, height + 1);
    const all = x.map((own, k) => small({ x: own, y: y[k] }));
    if (this.#picture?.whole) pen.dots(all, 0.7, "grey");
    pen.dots([small(place)], 0.3 * pen.em, "active");
  }

  /** @param {Point} pointer */
  #pointAt({ x, y }) {
    if (!this.#picture?.whole) return null;
    let [nearest, least] = /** @type {[number | null, number]} */ ([null, 14]);
    for (const [v, own] of this.#picture.trace.points) {
      const point = this.#project(own);
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance < least) [nearest, least] = [v, distance];
    }
    return nearest;
  }
}
