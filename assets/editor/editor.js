/** @import { Item } from "./drawing-area.js" */
/** @import { Drawing, Point, Values } from "./drawing.js" */
import { button, el, root } from "../player/dom.js";
import * as draw from "./drawing.js";
import { DrawingArea } from "./drawing-area.js";

/**
 * @typedef {object} Offer What the page tells the editor.
 * @property {string} sketch Empty, or the name of a drawing that is not the current graph. A sketch
 *   starts blank, and its names and weights cannot be set.
 * @property {Values | null} current The current graph, if it is small enough to edit.
 * @property {boolean} drawn Whether that is a drawing.
 * @property {{vertices: number, edges: number}} limits
 * @property {Record<string, string>} palette
 */

const HINTS = {
  none: "Click an empty place to add a vertex. Click two vertices to join them. Drag to move.",
  vertex: "Click another vertex to join it to this one.",
  edge: "Set this edge's weight above, or go on drawing.",
  sketchedEdge: "Go on drawing, or delete this edge.",
};

/** Draws a graph by hand. It has no modes: what a click does depends only on what is selected. */
export class Editor {
  history = new draw.History();
  /** @type {Item | null} */
  #selected = null;
  #inspector = el("div", "tools");
  #status = el("p", "editor-status");
  /** @type {(values: Values) => void} */
  changed = () => {};

  /** @param {Offer} offer */
  constructor(offer) {
    this.offer = offer;
    this.area = new DrawingArea({
      clicked: (item, at) => this.#clicked(item, at),
      moved: (v, to, done) => {
        const moved = draw.changeVertex(this.history.now, v, to);
        if (done) this.#apply(moved, this.#selected);
        else this.area.draw(moved, this.#selected);
      },
    });
    this.undo = button("Undo", "Undo (Ctrl Z)", () => this.#travel(-1));
    this.redo = button("Redo", "Redo (Ctrl Y)", () => this.#travel(1));
    const add = button("Add vertex", "Add a vertex", () => this.#clicked(null, this.#freePlace()));
    const clear = button("Clear", "Start from nothing", () => this.#apply(draw.BLANK));
    this.copy = button("Start from the current graph", "", () => {
      const { current, drawn } = this.offer;
      if (current) this.#apply(draw.fromValues(current, drawn));
    });
    const tools = el("div", "tools", el("div", "group", this.undo, this.redo), add, clear);
    tools.append(this.copy, this.#inspector);
    this.#status.role = "status";
    this.element = root("editor", offer.palette, tools, this.area.element, this.#status);
    this.element.addEventListener("keydown", (event) => this.#pressed(event));
  }

  /**
   * Show a drawing that is already the current graph, such as one from a link.
   * @param {Values} values
   */
  open(values) {
    this.history.push(draw.fromValues(values, true));
    this.#selected = null;
  }

  /** @param {Offer} offer */
  update(offer) {
    this.offer = offer;
    const { vertices, edges } = offer.limits;
    this.copy.disabled = !offer.current;
    this.copy.hidden = !!offer.sketch || (offer.drawn && this.history.now.vertices.length > 0);
    this.copy.title = `For a graph of up to ${vertices} vertices and ${edges} edges`;
  }

  /** @param {string} message */
  draw(message = "") {
    const drawing = this.history.now;
    this.area.draw(drawing, this.#selected);
    this.undo.disabled = !this.history.can(-1);
    this.redo.disabled = !this.history.can(1);
    const focused = [...this.#inspector.children].indexOf(document.activeElement ?? this.element);
    this.#inspector.replaceChildren(...this.#fields(drawing));
    const again = this.#inspector.children[focused];
    if (again instanceof HTMLElement) again.focus();
    else if (document.activeElement === document.body) this.element.focus({ preventScroll: true });
    const kind = this.#selected?.kind ?? "none";
    this.#status.textContent =
      message || HINTS[this.offer.sketch && kind === "edge" ? "sketchedEdge" : kind];
    this.update(this.offer);
  }

  /**
   * @param {Drawing} drawing
   * @param {Item | null} selected
   */
  #apply(drawing, selected = null) {
    const { vertices, edges } = this.offer.limits;
    if (drawing.vertices.length > vertices || drawing.edges.length > edges) {
      return this.draw(`A drawing holds up to ${vertices} vertices and ${edges} edges.`);
    }
    const before = this.history.now;
    this.history.push(drawing);
    this.#selected = selected;
    this.draw();
    if (drawing !== before) this.tell();
  }

  /** @param {-1 | 1} way */
  #travel(way) {
    this.history.move(way);
    this.#selected = null;
    this.draw();
    this.tell();
  }

  tell() {
    this.changed(draw.asValues(this.history.now));
  }

  /**
   * @param {Item | null} item
   * @param {Point} at
   */
  #clicked(item, at) {
    const [drawing, selected] = [this.history.now, this.#selected];
    if (!item) return this.#apply(draw.withVertex(drawing, at));
    if (item.kind === selected?.kind && item.index === selected.index) return this.#apply(drawing);
    if (item.kind === "edge" || selected?.kind !== "vertex") return this.#apply(drawing, item);
    const joined = draw.withEdge(drawing, selected.index, item.index);
    this.#apply(joined, {
      kind: "edge",
      index: draw.edgeBetween(joined, selected.index, item.index),
    });
  }

  #remove() {
    if (!this.#selected) return;
    const without = this.#selected.kind === "edge" ? draw.withoutEdge : draw.withoutVertex;
    this.#apply(without(this.history.now, this.#selected.index));
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (event.target instanceof HTMLInputElement) return;
    const key = event.key.toLowerCase();
    const command = event.ctrlKey || event.metaKey;
    if (command && (key === "z" || key === "y"))
      this.#travel(key === "y" || event.shiftKey ? 1 : -1);
    else if (key === "delete" || key === "backspace") this.#remove();
    else if (key === "escape") this.#apply(this.history.now);
    else return;
    event.preventDefault();
  }

  /**
   * The selected item's name or weight, and its Delete button.
   * @param {Drawing} drawing
   */
  #fields(drawing) {
    if (this.offer.sketch) {
      // Always there, so that the tools never wrap anew and move the area between two clicks.
      const remove = button("Delete", "Delete (Del)", () => this.#remove());
      return [Object.assign(remove, { disabled: !this.#selected })];
    }
    if (!this.#selected) return [];
    const { kind, index } = this.#selected;
    const remove = button(`Delete ${kind}`, "Delete (Del)", () => this.#remove());
    if (kind === "vertex") {
      const rename = (/** @type {string} */ name) => {
        const taken = drawing.vertices.some((other, v) => v !== index && other.name === name);
        if (!name || taken) this.draw("Each vertex needs a name of its own.");
        else this.#apply(draw.changeVertex(drawing, index, { name }), this.#selected);
      };
      return [el("span", "", "Name"), input("Name", drawing.vertices[index].name, rename), remove];
    }
    const weight = drawing.edges[index].weight ?? 1;
    const weigh = (/** @type {number} */ to) => {
      if (!(to > 0 && to <= 1e15)) this.draw("A weight is a number above 0.");
      else this.#apply(draw.withWeight(drawing, index, Number(to.toPrecision(15))), this.#selected);
    };
    return [
      el("span", "", "Weight"),
      button("−", "Lighter", () => weigh(weight - 1)),
      input("Weight", `${weight}`, (text) => weigh(Number(text.replace(",", ".")))),
      button("+", "Heavier", () => weigh(weight + 1)),
      remove,
    ];
  }

  /** Of some places spread over the area, the one farthest from every vertex. */
  #freePlace() {
    const { width, height } = draw.AREA;
    const places = Array.from({ length: 200 }, (_, k) => ({
      x: width * (0.1 + 0.8 * ((0.5 + k * 0.7549) % 1)),
      y: height * (0.12 + 0.76 * ((0.5 + k * 0.5698) % 1)),
    }));
    const room = (/** @type {Point} */ { x, y }) =>
      Math.min(130, ...this.history.now.vertices.map((v) => Math.hypot(v.x - x, v.y - y)));
    return places.reduce((best, place) => (room(place) > room(best) ? place : best));
  }
}

/**
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} set
 */
function input(label, value, set) {
  const field = Object.assign(el("input", "field"), { ariaLabel: label, value, maxLength: 60 });
  field.addEventListener("change", () => set(field.value.trim()), { once: true });
  return field;
}
