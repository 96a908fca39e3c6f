/** @typedef {{x: number, y: number, unit: number}} Shot The centre, and pixels to a scene unit. */

const GLIDE_MS = 380;
const PAUSE_MS = 80; // Before a glide, so that the step is painted before the graph is redrawn.

/** Moves a view from shot to shot. */
export class Camera {
  #frame = 0;
  #pause = 0;
  /** @type {Shot | null} */
  #goal = null;

  /**
   * @param {() => Shot} read
   * @param {(shot: Shot) => void} write
   */
  constructor(read, write) {
    this.read = read;
    this.write = write;
  }

  /** Where it is, or will be once it has stopped. */
  get goal() {
    return this.#goal ?? this.read();
  }

  get moving() {
    return this.#goal !== null;
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#pause);
    this.#goal = null;
  }

  /**
   * Glide, drawing back on the way so that the viewer sees where the new place lies. A second move
   * during a glide cuts instead, so that the camera keeps up with fast stepping.
   * @param {Shot} to
   * @param {boolean} cut
   * @param {number} width Of the view, in pixels.
   */
  move(to, cut, width) {
    const goal = this.goal;
    const offset = Math.hypot(to.x - goal.x, to.y - goal.y) * to.unit;
    if (offset < 1 && Math.abs(to.unit / goal.unit - 1) < 1e-3) return;
    const hurried = cut || this.moving || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.stop();
    if (hurried) return this.write(to);

    this.#goal = to;
    const from = this.read();
    const far = Math.hypot(to.x - from.x, to.y - from.y) / width;
    const lift = Math.max(0, 0.8 * far - Math.max(1 / from.unit, 1 / to.unit));
    const began = performance.now() + PAUSE_MS;
    const tick = () => {
      const time = Math.max(0, Math.min(1, (performance.now() - began) / GLIDE_MS));
      const t = time * time * (3 - 2 * time);
      const mix = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * t;
      if (time < 1) this.#frame = requestAnimationFrame(tick);
      else this.#goal = null;
      const unit = 1 / (mix(1 / from.unit, 1 / to.unit) + lift * Math.sin(Math.PI * t));
      this.write(time < 1 ? { x: mix(from.x, to.x), y: mix(from.y, to.y), unit } : to);
    };
    this.#pause = setTimeout(tick, PAUSE_MS);
  }
}
