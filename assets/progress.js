// The browser's side of a student's progress. It imports nothing, since pages wait for its answer.

/**
 * Stores `next` only if the stored text is the one that the server knows, so that no other tab's
 * work is overwritten. Whenever the text is not that one, the server is told.
 * @param {object} component
 * @param {{key: string, known: string | null, next: string | null, listens: boolean}} component.data
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function exchange({ data: { key, known, next, listens }, setTriggerValue }) {
  // Each mount has a module of its own, so the one that listens is found through the window.
  const page = /** @type {Window & {slTell?: (told: object) => void}} */ (window);
  if (listens && !page.slTell) {
    addEventListener("sl-mastered", (event) => {
      if (event instanceof CustomEvent) page.slTell?.({ mastered: event.detail });
    });
  }
  if (listens) page.slTell = (told) => setTriggerValue("told", told);
  try {
    if (next !== null && (localStorage.getItem(key) ?? "") === known) {
      if (next) localStorage.setItem(key, next);
      else localStorage.removeItem(key);
    }
    const text = localStorage.getItem(key) ?? "";
    if (text !== known) page.slTell?.({ text });
  } catch {
    page.slTell?.({ refused: true });
  }
}
