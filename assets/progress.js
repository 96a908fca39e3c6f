// The browser's side of a student's progress. It imports nothing, since pages wait for its answer.

/**
 * Stores `next` only if the stored text is the one that the server knows, so that no other tab's
 * work is overwritten. Whenever the text is not that one, the server is told.
 * @param {object} component
 * @param {{key: string, known: string | null, next: string | null, listens: boolean}} component.data
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function exchange({ data: { key, known, next, listens }, setTriggerValue }) {
  try {
    if (next !== null && (localStorage.getItem(key) ?? "") === known) {
      if (next) localStorage.setItem(key, next);
      else localStorage.removeItem(key);
    }
    const text = localStorage.getItem(key) ?? "";
    if (text !== known) setTriggerValue("told", { text });
  } catch {
    setTriggerValue("told", { refused: true });
  }
  if (listens) tell = (mastered) => setTriggerValue("told", { mastered });
}

/** @type {(mastered: unknown) => void} */
let tell = () => {};
document.addEventListener("sl-mastered", (event) => {
  if (event instanceof CustomEvent) tell(event.detail);
});
