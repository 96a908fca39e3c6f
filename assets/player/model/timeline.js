/** @import { Host, PackedWindow, Payload } from "../types.js" */
/** @import { Place } from "./moves.js" */
import { clamped, windowOf } from "./moves.js";
import { Reel } from "./reel.js";

const KEPT_WINDOWS = 6;

/** @typedef {{reel: Reel, step: number}} Position */

/** Where the viewer is: at a step of the run and, perhaps, on a "what if" detour from it. */
export class Timeline {
  /** @type {Map<number, Reel>} */
  #reels = new Map();
  /** @type {Map<number, Promise<void>>} */
  #fetches = new Map();
  /** @type {Place | {vertex: number} | null} The latest wish that needs the host. */
  #wanted = null;
  #serving = false;

  /**
   * @param {Payload} payload
   * @param {Host["ask"]} ask
   * @param {() => void} changed
   */
  constructor({ run, start, window }, ask, changed) {
    this.run = run;
    this.ask = ask;
    this.changed = changed;
    /** @type {Position} */
    this.main = { reel: this.#keep(windowOf(run, { step: start }), window), step: start };
    /** @type {Position | null} */
    this.detour = null;
    this.error = "";
  }

  get position() {
    return this.detour ?? this.main;
  }

  get range() {
    if (this.detour) return { first: 1, last: this.detour.reel.last, samples: 1 };
    return { first: 0, last: this.run.steps - 1, samples: this.run.samples };
  }

  get waiting() {
    return this.#wanted !== null;
  }

  /** @param {Place} wish */
  go(wish) {
    const place = clamped(wish, this.range);
    const reel = this.detour?.reel ?? this.#reels.get(windowOf(this.run, place));
    this.error = "";
    this.#wanted = reel ? null : place;
    if (reel) {
      const step = "step" in place ? place.step : (reel.starts.get(place.sample) ?? reel.first);
      Object.assign(this.position, { reel, step });
    }
    this.changed();
    this.#serve();
  }

  /** @param {number} count */
  advance(count) {
    const pending = this.#wanted && "step" in this.#wanted ? this.#wanted : this.position;
    this.go({ step: pending.step + count });
  }

  /**
   * Go to the end of the sample that this vertex would give.
   * @param {number} vertex
   */
  tryVertex(vertex) {
    this.error = "";
    this.#wanted = { vertex };
    this.changed();
    this.#serve();
  }

  backToRun() {
    this.detour = this.#wanted = null;
    this.changed();
  }

  /** Fetch the next window ahead of need, so that playing does not stall at its edge. */
  prefetch() {
    const next = windowOf(this.run, { step: this.main.step }) + 1;
    if (next < this.run.windows.length) this.#fetch(next).catch(() => {});
  }

  /** One request at a time, so that a drag across a long run fetches only where it ends. */
  async #serve() {
    if (this.#serving) return;
    this.#serving = true;
    try {
      for (let wish = this.#wanted; wish; wish = this.#wanted) {
        if ("vertex" in wish) {
          const reel = new Reel(
            await this.ask(`detour/${wish.vertex}/${this.main.step}`),
            this.run.scene,
          );
          if (this.#wanted !== wish) continue;
          this.detour = { reel, step: reel.last };
          this.go({ step: reel.last });
        } else {
          await this.#fetch(windowOf(this.run, wish));
          if (this.#wanted === wish) this.go(wish);
        }
      }
    } catch (error) {
      this.#wanted = null;
      this.error = error instanceof Error ? error.message : `${error}`;
      this.changed();
    } finally {
      this.#serving = false;
    }
  }

  /** @param {number} index */
  async #fetch(index) {
    if (this.#reels.has(index)) return;
    const fetch =
      this.#fetches.get(index) ??
      this.ask(`window/${index}`)
        .then((packed) => void this.#keep(index, packed))
        .finally(() => this.#fetches.delete(index));
    this.#fetches.set(index, fetch);
    await fetch;
  }

  /**
   * @param {number} index
   * @param {PackedWindow} packed
   */
  #keep(index, packed) {
    const reel = new Reel(packed, this.run.scene);
    this.#reels.set(index, reel);
    if (this.#reels.size > KEPT_WINDOWS) {
      const spare = [...this.#reels].find(([, old]) => old !== this.main.reel);
      if (spare) this.#reels.delete(spare[0]);
    }
    return reel;
  }
}
