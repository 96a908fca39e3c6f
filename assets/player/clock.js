/** Counts off steps at a chosen speed while playing. */
export class Clock {
  playing = false;
  speed = 2; // Steps a second.
  #frame = 0;

  /** @param {(steps: number) => void} tick */
  constructor(tick) {
    this.tick = tick;
  }

  start() {
    if (this.playing) return;
    this.playing = true;
    let owed = 1;
    let then = performance.now();
    const frame = () => {
      this.#frame = requestAnimationFrame(frame);
      const now = performance.now();
      // A hidden tab gets no frames, and must not leap ahead on coming back.
      owed += (Math.min(now - then, 250) * this.speed) / 1000;
      then = now;
      const steps = Math.floor(owed);
      owed -= steps;
      if (steps) this.tick(steps);
    };
    this.#frame = requestAnimationFrame(frame);
  }

  stop() {
    this.playing = false;
    cancelAnimationFrame(this.#frame);
  }
}
