// The box and the slider of ε, as a Streamlit component. A value goes first to the player, which
// can show its run at once, even in the middle of a drag. Streamlit is told afterwards.

import { el } from "./dom.js";

// Ten stops to a factor of ten, which makes the slider a log scale.
const STOPS = [1000, 100].flatMap((scale) =>
  [10, 12, 15, 20, 25, 30, 40, 50, 60, 80].map((k) => k / scale),
);
const HEAD_START_MS = 500; // Then Streamlit is told, whether or not the player is ready.

/** @typedef {(eps: string, final: boolean) => Promise<void>} Preview */

export class EpsControl {
  #box = Object.assign(el("input", ""), { type: "number", step: "any", ariaLabel: "ε" });
  #slider = Object.assign(el("input", ""), { type: "range", ariaLabel: "Drag ε" });
  #label = el("label", "", el("span", "", "ε"), this.#box);
  element = el("div", "eps", this.#label, this.#slider);
  /** @type {string | null} The serial of the last value sent, which Streamlit will send back. */
  #sent = null;
  #editing = false;
  /** @type {(state: {text: string, serial: string}) => void} Set by the component's mount. */
  send = () => {};

  /** @param {Preview} preview */
  constructor(preview) {
    const [box, slider] = [this.#box, this.#slider];
    Object.assign(slider, { min: 0, max: STOPS.length - 1 });
    const commit = async () => {
      if (!this.#editing) return;
      this.#editing = false;
      const state = { text: box.value, serial: `${performance.now()}` };
      this.#sent = state.serial;
      this.#place(Number(box.value));
      const patience = new Promise((done) => setTimeout(done, HEAD_START_MS));
      await Promise.race([preview(state.text, true), patience]);
      if (this.#sent === state.serial) this.send(state);
    };
    box.addEventListener("input", () => (this.#editing = true));
    box.addEventListener("change", commit);
    box.addEventListener("keydown", ({ key }) => key === "Enter" && commit());
    slider.addEventListener("input", () => {
      this.#editing = true;
      slider.ariaValueText = box.value = `${STOPS[slider.valueAsNumber]}`;
      preview(box.value, false);
    });
    slider.addEventListener("change", commit);
    // Letting go hands the keys back to the player.
    slider.addEventListener("pointerup", () => commit().then(() => slider.blur()));
  }

  /** @param {{value: number, help: string, taken: string | null}} data */
  show({ value, help, taken }) {
    this.#label.title = help;
    if (taken === this.#sent) this.#sent = null;
    if (this.#editing || this.#sent !== null) return;
    this.#box.value = `${value}`;
    this.#place(value);
  }

  /** @param {number} value */
  #place(value) {
    const off = STOPS.map((stop) => Math.abs(Math.log(stop / value)));
    if (!(value > 0)) return;
    this.#slider.value = `${off.indexOf(Math.min(...off))}`;
    this.#slider.ariaValueText = `${value}`;
  }
}
