/**
 * An element whose classes get the player's prefix. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = prefixed(classes);
  element.append(...children);
  return element;
}

/**
 * The outermost element of a component, which sets the colours for all inside it.
 * @param {string} name Its class, and its id for tests.
 * @param {Record<string, string>} palette
 * @param {...Node} children
 */
export function root(name, palette, ...children) {
  const element = el("div", `root ${name}`, ...children);
  element.dataset.testid = name;
  element.tabIndex = -1;
  for (const [key, color] of Object.entries(palette))
    element.style.setProperty(`--sl-${key}`, color);
  return element;
}

/**
 * Add a script, or a style sheet, to the page.
 * @param {URL} url
 */
export function load({ href }) {
  const tag = href.endsWith(".css")
    ? Object.assign(document.createElement("link"), { rel: "stylesheet", href })
    : Object.assign(document.createElement("script"), { src: href });
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(tag, { onload, onerror }));
  });
}

/**
 * @param {string} tag
 * @param {string} classes
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, classes, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  element.setAttribute("class", prefixed(classes));
  setAll(element, attributes);
  element.append(...children);
  return element;
}

/**
 * @param {Element} element
 * @param {Record<string, string | number>} attributes
 */
export function setAll(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

/**
 * @param {Node | string} content
 * @param {string} label
 * @param {() => void} action
 */
export function button(content, label, action) {
  const element = el("button", "button", content);
  element.type = "button";
  element.title = label;
  if (typeof content !== "string") element.ariaLabel = label;
  element.addEventListener("click", action);
  return element;
}

/**
 * The theme's colours and the player's font, for what is drawn outside CSS.
 * @param {Element} element
 */
export function themeOf(element) {
  const style = getComputedStyle(element.closest(".sl-root") ?? element);
  return {
    ink: style.color,
    paper: style.backgroundColor,
    font: style.fontFamily,
    em: Number.parseFloat(style.fontSize) || 16,
  };
}

/** @typedef {ReturnType<typeof themeOf>} Theme */

/** @param {string} classes */
function prefixed(classes) {
  return classes.replace(/\S+/g, "sl-$&");
}
