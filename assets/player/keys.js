import { button, el } from "./dom.js";

/** Each action's keys, as `KeyboardEvent.key` in lower case, and how the help lists them. */
export const KEYS = {
  forward: { keys: ["arrowright", "pagedown"], shown: "→ or PageDown", does: "Next step" },
  back: { keys: ["arrowleft", "pageup"], shown: "← or PageUp", does: "Previous step" },
  nextSample: { keys: ["shift+arrowright"], shown: "Shift →", does: "Next sample" },
  previousSample: { keys: ["shift+arrowleft"], shown: "Shift ←", does: "Previous sample" },
  nextUnit: { keys: ["]"], shown: "]", does: "Next level, group, guess or round" },
  previousUnit: { keys: ["["], shown: "[", does: "Previous level, group, guess or round" },
  nextMoment: { keys: ["m"], shown: "M", does: "Next telling moment" },
  over: { keys: ["o"], shown: "O", does: "Step over this call or search" },
  first: { keys: ["home"], shown: "Home", does: "First step" },
  last: { keys: ["end"], shown: "End", does: "Last step" },
  play: { keys: [" "], shown: "Space", does: "Play or pause" },
  faster: { keys: ["+", "="], shown: "+", does: "Play faster" },
  slower: { keys: ["-"], shown: "−", does: "Play slower" },
  enlarge: { keys: ["e"], shown: "E", does: "Enlarge the next picture" },
  axis: { keys: ["q"], shown: "Q", does: "Chart against samples, or queries" },
  view: { keys: ["v"], shown: "V", does: "Whole graph, or what the algorithm knows" },
  follow: { keys: ["a"], shown: "A", does: "Camera follows the sample, or stays" },
  zoomOut: { keys: ["z"], shown: "Z", does: "Zoom out" },
  whatIf: { keys: ["w"], shown: "W", does: "What if this step's vertex were sampled?" },
  predict: { keys: ["p"], shown: "P", does: "Predict mode: do it yourself" },
  choose: { keys: ["1", "2", "3", "4", "5", "6"], shown: "1 to 6", does: "Answer a question" },
  lecture: { keys: ["l"], shown: "L", does: "Lecture mode" },
  reveal: { keys: ["t", "b", "."], shown: "T, B or .", does: "Show or hide the truth" },
  share: { keys: ["s"], shown: "S", does: "Share, export or save a picture" },
  leave: { keys: ["escape"], shown: "Esc", does: "Leave a “what if”, or lecture mode" },
  fullscreen: { keys: ["f"], shown: "F", does: "Fullscreen" },
  help: { keys: ["?"], shown: "?", does: "List the keys" },
};

/**
 * @typedef {Record<Exclude<keyof typeof KEYS, "choose">, () => void> & {
 *   choose: (key: string) => void, seek: (step: number) => void, setSpeed: (speed: number) => void,
 *   moment: (step: number) => void,
 * }} Actions
 */

const TYPING = "input:not([type=range], [type=checkbox], [type=file]), textarea, [role=listbox]";
const SLIDER = "input[type=range], [role=slider]";
const PRESSABLE = "button, a, summary, select, input[type=checkbox]";

/**
 * Keys work wherever the focus is within the scope, except where they already mean something.
 * @param {Document | HTMLElement} scope
 * @param {Actions} actions
 * @param {AbortSignal} signal
 */
export function listenForKeys(scope, actions, signal) {
  const names = /** @type {(keyof typeof KEYS)[]} */ (Object.keys(KEYS));
  /** @param {KeyboardEvent} event */
  const pressed = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = event.composedPath()[0];
    const within = (/** @type {string} */ what) =>
      target instanceof Element && target.closest(what);
    const key = event.key.toLowerCase();
    const slider = within(SLIDER) && !within(".sl-player");
    if ((within(TYPING) && !passes(target, key)) || slider || (key === " " && within(PRESSABLE)))
      return;
    if (within("dialog[open]") && key !== "?") return;
    const chord = event.shiftKey && key.startsWith("arrow") ? `shift+${key}` : key;
    const name = names.find((candidate) => KEYS[candidate].keys.includes(chord));
    if (!name) return;
    event.preventDefault();
    actions[name](key);
  };
  scope.addEventListener("keydown", /** @type {EventListener} */ (pressed), { signal });
}

/**
 * A question's field takes the focus unasked, so it must not swallow a clicker's keys.
 * @param {EventTarget} field
 * @param {string} key
 */
function passes(field, key) {
  if (!(field instanceof HTMLInputElement && field.matches(".sl-answer"))) return false;
  return key.startsWith("page") || (!field.value && !/^[\d.,-]$/.test(key));
}

export function helpDialog() {
  const rows = Object.values(KEYS).flatMap(({ shown, does }) => [
    el("dt", "", el("kbd", "", shown)),
    el("dd", "", does),
  ]);
  const dialog = el("dialog", "help", el("h3", "", "Keys"), el("dl", "", ...rows));
  dialog.ariaLabel = "Keys";
  dialog.append(button("Close", "Close (Esc)", () => dialog.close()));
  return dialog;
}
