// The current picture as a PNG for slides: the question, the large picture and the sentence.

import { svg, themeOf } from "./dom.js";

const SHARPNESS = 3; // Pixels of the picture to one of the page.

/**
 * @param {HTMLElement} player
 * @param {() => void} redraw Draws every canvas again, for the present pixel ratio.
 * @returns {Promise<Blob | null>}
 */
export async function pictureOf(player, redraw) {
  const large = /** @type {HTMLElement} */ (player.querySelector(".sl-large > *"));
  if (!large.matches(".sl-graph")) return asPng(compose(player, large, await imageOf(large)));
  // Both vis-network and our own canvases size themselves by this, so it is raised for one drawing.
  const real = Object.getOwnPropertyDescriptor(window, "devicePixelRatio");
  Object.defineProperty(window, "devicePixelRatio", { value: SHARPNESS, configurable: true });
  try {
    redraw();
    return asPng(compose(player, large.querySelector(".sl-stage") ?? large, null));
  } finally {
    if (real) Object.defineProperty(window, "devicePixelRatio", real);
    else Reflect.deleteProperty(window, "devicePixelRatio");
    redraw();
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {Promise<Blob | null>}
 */
function asPng(canvas) {
  return new Promise((done) => canvas.toBlob(done));
}

/**
 * A panel of HTML and SVG as an image. An image sees no style sheet, so the styles are written in.
 * @param {HTMLElement} panel
 */
async function imageOf(panel) {
  const copy = /** @type {HTMLElement} */ (panel.cloneNode(true));
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [k, original] of [panel, ...panel.querySelectorAll("*")].entries()) {
    const style = getComputedStyle(original);
    const rules = [...style].map((name) => `${name}:${style.getPropertyValue(name)}`);
    copies[k].setAttribute("style", rules.join(";"));
  }
  const size = { width: panel.offsetWidth, height: panel.offsetHeight };
  const page = svg("svg", "", size, svg("foreignObject", "", size, copy));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(page))}`;
  await image.decode();
  return image;
}

/**
 * @param {HTMLElement} player
 * @param {Element} panel
 * @param {HTMLImageElement | null} image The panel's, unless it is the graph's canvases.
 */
function compose(player, panel, image) {
  const part = (/** @type {string} */ name) =>
    /** @type {HTMLElement} */ (player.querySelector(`.sl-${name}`));
  const words = (/** @type {string} */ name) =>
    [...part(name).children].map((child) => child.textContent).join("   ");
  const { ink, paper, font, em } = themeOf(player);
  const { clientWidth: width, clientHeight: height } = panel;
  const canvas = document.createElement("canvas");
  const ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const lines = (/** @type {string} */ text, /** @type {number} */ size, weight = 400) => {
    ctx.font = `${weight} ${size * em}px ${font}`;
    return wrapped(ctx, text, width - em).map((line) => ({ line, size, style: ctx.font }));
  };
  const above = [...lines(part("question").textContent, 1.35, 700), ...lines(words("figures"), 1)];
  const below = [...lines(words("sentence"), 1.2), ...lines(words("counts"), 0.85)];
  const tall = [...above, ...below].reduce((sum, { size }) => sum + 1.35 * size * em, 0);
  Object.assign(canvas, { width: SHARPNESS * width, height: SHARPNESS * (height + tall + 4 * em) });
  ctx.scale(SHARPNESS, SHARPNESS);
  Object.assign(ctx, { fillStyle: paper }).fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(ctx, { fillStyle: ink, textBaseline: "top" });

  let y = em / 2;
  const write = (/** @type {typeof above} */ block) => {
    for (const { line, size, style } of block) {
      Object.assign(ctx, { font: style }).fillText(line, em / 2, y);
      y += 1.35 * size * em;
    }
  };
  write(above);
  if (image) ctx.drawImage(image, 0, y, width, height);
  for (const layer of image ? [] : [part("backdrop"), part("overlay")]) {
    ctx.globalAlpha = Number(getComputedStyle(layer).opacity);
    const source = /** @type {HTMLCanvasElement} */ (layer.querySelector("canvas") ?? layer);
    ctx.drawImage(source, 0, y, width, height);
  }
  y += height + 0.3 * em;
  let x = em / 2;
  ctx.font = `${0.8 * em}px ${font}`;
  for (const item of image ? [] : part("legend").children) {
    if (x + ctx.measureText(item.textContent).width + 1.2 * em > width) {
      [x, y] = [em / 2, y + 1.1 * em];
    }
    ctx.drawImage(/** @type {HTMLCanvasElement} */ (item.firstChild), x, y - 0.1 * em, em, em);
    ctx.fillText(item.textContent, x + 1.2 * em, y);
    x += ctx.measureText(item.textContent).width + 1.8 * em;
  }
  y += 1.7 * em;
  write(below);
  return canvas;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} text
 * @param {number} width
 */
function wrapped(ctx, text, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trimStart();
    if (ctx.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
