// Mounts the player as a Streamlit component, and decides which run it shows.

import { load } from "./dom.js";
import { EpsControl } from "./eps-control.js";
import { loadPlotly, loadVis } from "./libraries.js";
import { followed } from "./model/earlier-runs.js";
import { FOCUSES } from "./panels/layout.js";
import { Player } from "./player.js";
import { Practice } from "./practice.js";
import { quickRun } from "./quick-run.js";
/** @import { Host, Payload, Run, Truth } from "./types.js" */
/** @import { Described, History } from "./model/earlier-runs.js" */
/** @import { Preferences } from "./player.js" */
import { ask } from "./request-channel.js";

export { mountRequestChannel } from "./request-channel.js";

const GRACE_MS = 500;
const APP = new URL("../../", import.meta.url);
const essentials = Promise.all([loadVis(), load(new URL("player.css", import.meta.url))]);

/**
 * A run is `passing` if the slider of ε only went by it, so that it is not kept on the chart.
 * @type {{id: string, inline: boolean, parent: HTMLElement, player: Player | null,
 *   practice?: Practice, passing?: boolean} | null}
 */
let mounted = null;
/**
 * The stepper's last player, which outlives a change of page.
 * @type {{id: string, step: number, preferences: Preferences, history?: History, run: Run,
 *   truth: Truth | null} | null}
 */
let left = null;
/**
 * While one page replaces another, Streamlit mounts both their players, in any order and perhaps
 * more than once. Only the newest is shown.
 * @type {Map<HTMLElement, Data>}
 */
const places = new Map();
/**
 * A run that is on show before Streamlit knows of it, with the ids of those that it comes after.
 * @type {{data: Data, passed: Set<string>} | null}
 */
let ahead = null;
/** @type {WeakMap<HTMLElement, EpsControl>} */
const controls = new WeakMap();
let newest = 0;
let [addressTimer, leavingTimer] = [0, 0];

// A setting that was finished with a click or Enter hands the keys back to the player. One that is
// still being typed, or was reached by Tab, keeps them.
let settingFinished = true;
const watch = { capture: true };
document.addEventListener("keydown", ({ key }) => (settingFinished = key === "Enter"), watch);
document.addEventListener(
  "pointerdown",
  ({ target }) => (settingFinished = !(target instanceof HTMLInputElement)),
  watch,
);

// After Back or Forward, the old player must not write its view over the new address.
let travelling = false;
addEventListener("popstate", () => (travelling = true));
for (const event of ["keydown", "pointerdown"]) {
  document.addEventListener(event, () => (travelling = false), watch);
}

// When the server goes, Streamlit covers the page with a dialog, which is the only one that it ever
// opens here. The player can go on, and says so itself if it needs the server.
new MutationObserver(() => {
  const close = document.querySelector("[data-testid=stDialog] button[aria-label=Close]");
  if (mounted?.player && close instanceof HTMLElement) close.click();
}).observe(document.body, { childList: true });

/**
 * @typedef {object} Data
 * @property {string} id
 * @property {number} since When the server first showed this run here.
 * @property {string} payload
 * @property {Record<string, string>} link Its settings, which may name an upload.
 * @property {string | null} [end] Its last window, if that was asked for.
 * @property {Described} settings
 * @property {"link" | "tweak" | "change"} cause See `Visit` in ui/session.py.
 * @property {string | null} query Of a link to this run, or null if no link can hold its graph.
 * @property {(Partial<Preferences> & {playing?: boolean}) | null} inline If it sits inside a text.
 */

/**
 * Streamlit calls this again, with no clean-up between, when the data or the theme changes.
 * @param {{data: Data, parentElement: HTMLElement}} component
 */
export function mountPlayer({ data, parentElement: parent }) {
  newest = Math.max(newest, data.since);
  places.set(parent, data);
  showLatest();
  return () => {
    places.delete(parent);
    showLatest();
  };
}

/**
 * @param {object} component
 * @param {Parameters<EpsControl["show"]>[0]} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: object) => void} component.setStateValue
 */
export function mountEpsControl({ data, parentElement, setStateValue }) {
  const control = controls.get(parentElement) ?? new EpsControl(preview);
  if (!controls.has(parentElement)) parentElement.append(control.element);
  controls.set(parentElement, control);
  control.send = (state) => setStateValue("entered", state);
  control.show(data);
}

/**
 * Show the run with another ε, if it is short, before Streamlit knows of it.
 * @param {string} eps
 * @param {boolean} final If not, the slider is still held.
 */
async function preview(eps, final) {
  const [parent, known] = latestPlace();
  if (!parent || !known || known.inline || !mounted?.player) return;
  const data = await quickRun({ ...known.link, eps, step: atEnd(parent) ? "1" : "0" });
  // Any other change that arrived meanwhile has made this one out of date.
  const now = places.get(parent);
  const same = (/** @type {Data} */ { link }) => JSON.stringify({ ...link, eps: "" });
  if (!data || !now || same(now) !== same(data)) return;
  const passed = ahead?.passed ?? new Set([now.id]);
  if (final) passed.add(data.id);
  ahead = { data, passed };
  showLatest();
  if (mounted?.id === data.id) mounted.passing = !final;
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
}

/** @param {HTMLElement} parent */
function atEnd(parent) {
  const timeline = mounted?.parent === parent ? mounted.player?.timeline : null;
  return Boolean(timeline && timeline.main.step === timeline.run.steps - 1);
}

function latestPlace() {
  return [...places].findLast(([, { since }]) => since === newest) ?? [];
}

function showLatest() {
  const [parent, known] = latestPlace();
  clearTimeout(leavingTimer);
  if (!known || known.id === ahead?.data.id || !ahead?.passed.has(known.id)) ahead = null;
  const data = ahead?.data ?? known;
  if (parent && mounted && mounted.id === data?.id && mounted.inline === Boolean(data.inline)) {
    if (mounted.parent !== parent && mounted.player) parent.append(mounted.player.element);
    mounted.parent = parent;
    mounted.passing &&= ahead !== null;
    requestAnimationFrame(() => mounted?.player?.refresh());
    return;
  }
  if (!parent || !data) {
    // It may be about to come back in a new place, and then goes on from the same step.
    clearTimeout(addressTimer);
    leavingTimer = setTimeout(unmount, GRACE_MS);
    return;
  }
  /** @type {Payload} */
  const payload = JSON.parse(data.payload);
  const { run } = payload;
  if (data.inline || data.cause !== "tweak" || !atEnd(parent))
    return replace(parent, data, payload);
  const ended = (/** @type {Payload["window"]} */ last) => ({
    ...payload,
    window: last,
    start: run.steps - 1,
  });
  const held = data.end ? JSON.parse(data.end) : payload.window;
  if (held.first + held.rows.length === run.steps) return replace(parent, data, ended(held));
  // The old run stays on show while the new one's end is fetched.
  ask(data.id, `window/${run.windows.length - 1}`)
    .then(ended, () => payload)
    .then((ready) => {
      const wanted = (ahead?.data ?? places.get(parent))?.id === data.id;
      if (wanted && mounted?.id !== data.id) replace(parent, data, ready);
    });
}

/**
 * @param {HTMLElement} parent
 * @param {Data} data
 * @param {Payload} payload
 */
function replace(parent, data, payload) {
  unmount();
  const mine = {
    id: data.id,
    inline: Boolean(data.inline),
    parent,
    player: /** @type {Player | null} */ (null),
  };
  mounted = mine;
  essentials.then(
    ([vis]) => {
      if (mounted === mine) start(data, payload, mine, vis);
    },
    () => parent.append("The player could not be loaded. Reload the page."),
  );
}

/**
 * @param {Data} data
 * @param {Payload} payload
 * @param {NonNullable<typeof mounted>} mine
 * @param {any} vis
 */
function start(data, payload, mine, vis) {
  const { id, inline, settings } = data;
  const history = inline ? undefined : followed(left?.history, left ?? undefined, settings);
  const libraries = { vis, plotly: loadPlotly() };
  mine.practice = new Practice(payload, data.query, {
    hostOf: (query) => ({
      ask: (what) => ask(id, what),
      moved: (step, view) => !inline && mounted?.parent.isConnected && writeAddress(step, view),
      link(mode) {
        if (query === null || !mine.player) return null;
        const { timeline, preferences } = mine.player;
        const url = new URL(`step?${query}${mode ? "&embed=true" : ""}`, APP);
        return withView(url, timeline.main.step, { ...preferences, mode }).href;
      },
      mode: inline ? "inline" : "",
      history,
    }),
    open(shown, host, preferences) {
      if (mounted !== mine) return null;
      mine.player?.destroy();
      mine.player = new Player(mine.parent, shown, host, libraries, preferences);
      return mine.player;
    },
  });
  travelling = false;
  const player = mine.practice.start(inline ?? preferencesFor(data, payload.run));
  if (player && inline?.playing) playUnlessUnwanted(player);
  if (!player || inline) return;
  if (left?.id === id) player.timeline.go({ step: left.step });
  if (settingFinished) player.focus();
}

/**
 * Those of the last player, unless a link says otherwise. Streamlit does not see what the player
 * writes in the address, so after any other change the address is out of date.
 * @param {Data} data
 * @param {Run} run
 * @returns {Partial<Preferences>}
 */
function preferencesFor({ cause, settings }, run) {
  if (cause === "link" || !left) return { ...left?.preferences, ...viewOf(new URL(location.href)) };
  const sameMethod = settings.differs.method === left.history?.now.differs.method;
  const large = left.preferences.focus ?? left.run.focus;
  const kept = cause === "tweak" && sameMethod && large !== run.focus;
  return { ...left.preferences, focus: kept ? large : null };
}

/** @param {Player} player */
function playUnlessUnwanted(player) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches)
    player.timeline.go({ step: Infinity });
  else player.clock.start();
}

function unmount() {
  clearTimeout(addressTimer);
  if (mounted?.player) {
    const { id, player, practice } = mounted;
    const own = practice?.left ?? player;
    const [{ preferences }, { timeline, host }] = [player, own];
    const { run, main } = timeline;
    const truth = mounted.passing ? null : own.truth;
    if (!host.mode) left = { id, step: main.step, preferences, history: host.history, run, truth };
    player.destroy();
  }
  mounted = null;
}

/**
 * The parts of the address that the player keeps. ui/session.py leaves them alone.
 * @param {URL} url
 * @param {number} step
 * @param {Preferences} preferences
 */
function withView(url, step, { mode, predicting, focus }) {
  const view = { step, mode, predict: predicting && "on", focus };
  for (const [key, value] of Object.entries(view)) {
    if (value) url.searchParams.set(key, `${value}`);
    else url.searchParams.delete(key);
  }
  return url;
}

/**
 * @param {URL} url
 * @returns {Partial<Preferences>}
 */
function viewOf({ searchParams }) {
  const mode = searchParams.get("mode");
  return {
    mode: mode === "lecture" || mode === "embed" ? mode : "",
    focus: FOCUSES.find((name) => name === searchParams.get("focus")) ?? null,
    predicting: searchParams.get("predict") === "on",
  };
}

/**
 * Keep the step in the address, so that a reload or a copied link opens on it. Browsers limit how
 * often the address may change.
 * @param {number} step
 * @param {Preferences} preferences
 */
function writeAddress(step, preferences) {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const url = withView(new URL(location.href), step, preferences);
    if (!travelling && url.href !== location.href) history.replaceState(history.state, "", url);
  }, 200);
}
