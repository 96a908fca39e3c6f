/** @type {WeakSet<HTMLElement>} */
const seen = new WeakSet();

/**
 * An invisible component that scrolls the page to its top, once.
 * @param {{parentElement: HTMLElement}} component
 */
export function scrollToTop({ parentElement }) {
  if (!seen.has(parentElement)) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  seen.add(parentElement);
}
