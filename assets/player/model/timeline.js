/** @import { Host, PackedWindow, Payload } from "../types.js" */
/** @import { Place } from "./moves.js" */
import { clamped, windowOf } from "./moves.js";
import { TraceWindow } from "./trace-window.js";

const KEPT_WINDOWS = 6;

/** @typedef {{trace: TraceWindow, step: number}} Position */

/** Where the viewer is: at a step of the run and, perhaps, on a "what if" detour from it. */
export class Timeline {
  /** @type {Map<number, TraceWindow>} */
  #windows = new Map();
  /** @type {Map<number, Promise<void>>} */
  #fetches = new Map();
  /** @type {Place | {vertex: number} | null} The latest wish that needs the host. */
  #wanted = null;
  #serving = false;
  /** @type {(trace: TraceWindow, from: number, to: number) => number} How far a move may go. */
  barrier = (_trace, _from, to) => to;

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
    this.main = { trace: this.#keep(windowOf(run, { step: start }), window), step: start };
    /** @type {Position | null} */
    this.detour = null;
    this.error = "";
  }

  get position() {
    return this.detour ?? this.main;
  }

  get range() {
    if (this.detour) return { first: 1, last: this.detour.trace.last, samples: 1 };
    return { first: 0, last: this.run.steps - 1, samples: this.run.samples };
  }

  get waiting() {
    return this.#wanted !== null;
  }

  /** @param {Place} wish */
  go(wish) {
    const place = clamped(wish, this.range);
    const trace = this.detour?.trace ?? this.#windows.get(windowOf(this.run, place));
    this.error = "";
    this.#wanted = trace ? null : place;
    if (trace) {
      const to = "step" in place ? place.step : (trace.starts.get(place.sample) ?? trace.first);
      Object.assign(this.position, { trace, step: this.barrier(trace, this.position.step, to) });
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
          const trace = new TraceWindow(
            await this.ask(`detour/${wish.vertex}/${this.main.step}`),
            this.run.scene,
          );
          if (this.#wanted !== wish) continue;
          this.detour = { trace, step: trace.last };
          this.go({ step: trace.last });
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
    if (this.#windows.has(index)) return;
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
    const trace = new TraceWindow(packed, this.run.scene);
    this.#windows.set(index, trace);
    if (this.#windows.size > KEPT_WINDOWS) {
      const spare = [...this.#windows].find(([, old]) => old !== this.main.trace);
      if (spare) this.#windows.delete(spare[0]);
    }
    return trace;
  }
}
