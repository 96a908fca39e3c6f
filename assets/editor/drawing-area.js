/** @import { Drawing, Point } from "./drawing.js" */
import { svg } from "../player/dom.js";
import { shortIds, shortName } from "../player/model/text.js";
import { AREA, isWeighted } from "./drawing.js";

/** @typedef {{kind: "vertex" | "edge", index: number}} Item */

const DRAG_FROM = 5; // Pixels.
const NUDGE = 15;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Draws a drawing, and turns the pointer and the keys into clicks and moves. */
export class DrawingArea {
  element = svg("svg", "drawing-area", {
    viewBox: `0 0 ${AREA.width} ${AREA.height}`,
    role: "group",
  });
  /** @type {{item: Item | null, from: Point, grip: Point, moved: boolean} | null} */
  #press = null;
  /** @type {Drawing | null} */
  #drawing = null;

  /**
   * @param {object} tell
   * @param {(item: Item | null, at: Point) => void} tell.clicked
   * @param {(v: number, to: Point, done: boolean) => void} tell.moved
   */
  constructor({ clicked, moved }) {
    const area = /** @type {SVGSVGElement} */ (this.element);
    area.ariaLabel = "Drawing area";
    const place = (/** @type {PointerEvent} */ { clientX, clientY }) =>
      new DOMPoint(clientX, clientY).matrixTransform(area.getScreenCTM()?.inverse());
    const drag = (/** @type {PointerEvent} */ event, /** @type {boolean} */ done) => {
      const press = this.#press;
      if (!press) return;
      const { item, from, grip } = press;
      const at = place(event);
      press.moved ||= Math.hypot(event.clientX - from.x, event.clientY - from.y) > DRAG_FROM;
      if (done) this.#press = null;
      if (!press.moved && done) clicked(item, { x: at.x, y: at.y });
      if (press.moved && item?.kind === "vertex") {
        moved(item.index, { x: at.x + grip.x, y: at.y + grip.y }, done);
      }
    };
    area.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      const [item, at] = [itemOf(event.target), place(event)];
      const held = (item?.kind === "vertex" && this.#drawing?.vertices[item.index]) || at;
      const from = { x: event.clientX, y: event.clientY };
      this.#press = { item, from, grip: { x: held.x - at.x, y: held.y - at.y }, moved: false };
      area.setPointerCapture(event.pointerId);
    });
    area.addEventListener("pointermove", (event) => drag(event, false));
    area.addEventListener("pointerup", (event) => drag(event, true));
    area.addEventListener("keydown", (event) => {
      const item = itemOf(event.target);
      const vertex = item?.kind === "vertex" && this.#drawing?.vertices[item.index];
      const arrow = ARROWS[event.key];
      if (item && (event.key === "Enter" || event.key === " ")) clicked(item, { x: 0, y: 0 });
      else if (vertex && arrow) {
        moved(item.index, { x: vertex.x + NUDGE * arrow[0], y: vertex.y + NUDGE * arrow[1] }, true);
      } else return;
      event.preventDefault();
    });
  }

  /**
   * @param {Drawing} drawing
   * @param {Item | null} selected
   */
  draw(drawing, selected) {
    this.#drawing = drawing;
    const { vertices, edges } = drawing;
    const focused = this.element.querySelector(":focus-visible")?.getAttribute("data-item");
    const zoom = matchMedia("(max-width: 600px)").matches ? 1.7 : 1; // For a finger on a phone.
    const r = Math.max(9, zoom * Math.min(19, 115 / Math.sqrt(vertices.length || 1)));
    /** @type {(kind: Item["kind"], index: number, label: string, ...parts: Node[]) => Element} */
    const item = (kind, index, label, ...parts) => {
      const on = selected?.kind === kind && selected.index === index;
      const attributes = { "data-item": `${kind}/${index}`, "aria-label": label, tabindex: 0 };
      const pressed = { role: "button", "aria-pressed": `${on}` };
      return svg("g", `drawn-${kind}`, { ...attributes, ...pressed }, ...parts);
    };
    /** @type {(at: Point, text: string) => Node[]} */
    const pill = ({ x, y }, text) => {
      const width = Math.max(2 * r, r * (0.56 * [...text].length + 0.7));
      const box = { x: x - width / 2, y: y - r, width, height: 2 * r, rx: r };
      return [svg("rect", "", box), svg("text", "", { x, y }, text)];
    };
    const lines = edges.map(({ a, b, weight }, e) => {
      const [p, q] = [vertices[a], vertices[b]];
      const ends = { x1: p.x, y1: p.y, x2: q.x, y2: q.y };
      const middle = { x: (p.x + q.x) / 2, y: (p.y + q.y) / 2 };
      const label = isWeighted(drawing) ? [svg("text", "", middle, `${weight ?? 1}`)] : [];
      const parts = [svg("line", "reach", ends), svg("line", "", ends), ...label];
      return item("edge", e, `Edge ${p.name} to ${q.name}`, ...parts);
    });
    const dots = vertices.map((vertex, v) =>
      item("vertex", v, `Vertex ${vertex.name}`, ...pill(vertex, shortName(shortIds(vertex.name)))),
    );
    this.element.setAttribute("font-size", `${r}`);
    this.element.replaceChildren(...lines, ...dots);
    const again = this.element.querySelector(`[data-item="${focused}"]`);
    if (again instanceof SVGElement) again.focus();
  }
}

/**
 * @param {EventTarget | null} target
 * @returns {Item | null}
 */
function itemOf(target) {
  const name =
    target instanceof Element && target.closest("[data-item]")?.getAttribute("data-item");
  if (!name) return null;
  const [kind, index] = name.split("/");
  return { kind: kind === "edge" ? "edge" : "vertex", index: Number(index) };
}
