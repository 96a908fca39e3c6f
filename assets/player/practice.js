// Puts a fresh small run in the place of the page's own, and brings that back.

/** @import { Player, Preferences } from "./player.js" */
/** @import { Quiz } from "./model/quiz.js" */
/** @import { Host, Payload } from "./types.js" */

const NOTE = "A fresh small graph. Turn Predict off to go back to the run that you left.";

/**
 * @typedef {object} Page
 * @property {(query: string | null) => Host} hostOf For the run with this link.
 * @property {(payload: Payload, host: Host, preferences: Partial<Preferences>) => Player | null} open
 *   It replaces the player on show, unless the page has moved on to another run.
 */

export class Practice {
  /** @type {Player | null} The page's own player as it was left, while a fresh run is on show. */
  left = null;
  /** @type {Player | null} */
  #player = null;

  /**
   * @param {Payload} payload
   * @param {string | null} query
   * @param {Page} page
   */
  constructor(payload, query, page) {
    this.payload = payload;
    this.page = page;
    /** @type {Host} */
    this.host = { ...page.hostOf(query), fresh: (quiz) => this.#fresh(quiz) };
  }

  /** @param {Partial<Preferences>} preferences */
  start(preferences) {
    this.#player = this.page.open(this.payload, this.host, preferences);
    return this.#player;
  }

  /** @param {Quiz} quiz */
  async #fresh(quiz) {
    const name = `practice/${Math.floor(Math.random() * 1e9)}`;
    /** @type {{payload: Payload, query: string}} */
    const { payload, query } = await this.host.ask(name);
    if (!this.#player?.predict.on) return;
    this.left ??= this.#player;
    const { left } = this;
    payload.run.caveats.unshift(NOTE);
    /** @type {Host} */
    const host = {
      ...this.page.hostOf(query),
      ask: (what) => this.host.ask(`${name}/${what}`),
      moved: (_, preferences) => this.host.moved(left.timeline.main.step, preferences),
      history: undefined,
      fresh: this.host.fresh,
      leave: () => this.#leave(left),
      quiz,
    };
    this.#swap(payload, host, { focus: null, following: true })?.predict.goOn();
  }

  /** @param {Player} left */
  #leave(left) {
    const { focus, whole } = left.preferences;
    this.left = null;
    const player = this.#swap(this.payload, this.host, { focus, whole });
    player?.timeline.go({ step: left.timeline.main.step });
  }

  /**
   * @param {Payload} payload
   * @param {Host} host
   * @param {Partial<Preferences>} changes
   */
  #swap(payload, host, changes) {
    const full = Boolean(document.fullscreenElement);
    const player = this.page.open(payload, host, { ...this.#player?.preferences, ...changes });
    if (full) player?.element.requestFullscreen().catch(() => {});
    player?.focus();
    this.#player = player;
    return player;
  }
}
