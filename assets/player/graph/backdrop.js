/** @import { Scene } from "../types.js" */
/** @import { Shot } from "./camera.js" */
import { el } from "../dom.js";
import { SPECKS_BELOW } from "./explored-region.js";
import { GREY } from "./marks.js";

const UNIT = 100; // vis-network's coordinates, which are whole numbers, to one of the scene's.
const [RADIUS, WIDTH] = [0.12, 0.055]; // Of a vertex and an edge.
const MOST_PARTS = 400; // vis-network takes a tenth of a millisecond to make each vertex or edge.

/** @type {Backdrop | null} */
let latest = null;

/** The whole graph, pale, drawn once by vis-network, which also handles dragging and zooming. */
export class Backdrop {
  /** @type {Shot} */
  #shot = { x: 0, y: 0, unit: 1 };

  #size = "";

  /** @type {Record<string, (event: any) => void>} For vis-network's events, set by the owner. */
  listeners = {};
  /** Whether it has been given a shot. */
  aimed = false;

  /**
   * The last backdrop again if the graph is the same, which saves time and keeps the viewer's place.
   * @param {any} vis
   * @param {Scene | null} scene
   */
  static of(vis, scene) {
    if (!scene || latest?.key !== scene.key) {
      latest?.network.destroy();
      latest = new Backdrop(vis, scene);
    }
    return latest;
  }

  /**
   * @param {any} vis The vis-network bundle.
   * @param {Scene | null} scene Null for a graph too large to draw.
   */
  constructor(vis, scene) {
    this.key = scene?.key;
    this.element = el("div", "backdrop");
    const whole = (/** @type {number} */ x) => Math.round(x * UNIT);
    const small = scene && scene.ids.length + scene.edges.length <= MOST_PARTS ? scene : null;
    const nodes = small?.x.map((x, id) => ({ id, x: whole(x), y: whole(small.y[id]) }));
    const edges = small?.edges.map(([from, to], id) => ({ id, from, to }));
    this.network = new vis.Network(
      this.element,
      { nodes: nodes ?? [], edges: edges ?? [] },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        nodes: { shape: "dot", size: RADIUS * UNIT, borderWidth: 0, color: GREY },
        edges: { smooth: false, width: WIDTH * UNIT, color: GREY },
        interaction: {
          dragNodes: false,
          selectable: false,
          zoomSpeed: 0.7,
        },
      },
    );
    this.element.querySelector(".vis-network")?.removeAttribute("tabindex");
    const note = () => {
      const { x, y } = this.network.getViewPosition();
      this.#shot = { x: x / UNIT, y: y / UNIT, unit: this.network.getScale() * UNIT };
    };
    this.network.on("beforeDrawing", note);
    if (scene && !small) {
      this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) =>
        paintInBulk(ctx, scene),
      );
    }
    this.network.on("zoom", note);
    for (const name of ["afterDrawing", "dragStart", "zoom", "click"]) {
      this.network.on(name, (/** @type {unknown} */ event) => this.listeners[name]?.(event));
    }
  }

  /** As last set or drawn. Asking vis-network each time would force a layout of the page. */
  get shot() {
    return this.#shot;
  }

  set shot({ x, y, unit }) {
    const old = this.#shot;
    if (this.aimed && old.x === x && old.y === y && old.unit === unit) return;
    this.#shot = { x, y, unit };
    this.aimed = true;
    const position = { x: x * UNIT, y: y * UNIT };
    this.network.moveTo({ position, scale: unit / UNIT, animation: false });
  }

  /** @param {{width: number, height: number}} size */
  resize({ width, height }) {
    const size = [width, height, devicePixelRatio].join();
    if (size !== this.#size) this.network.setSize(`${width}px`, `${height}px`);
    this.#size = size;
  }
}

/**
 * A large graph on vis-network's canvas, as it would draw it, leaving out what is out of sight.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 */
function paintInBulk(ctx, { x, y, edges }) {
  ctx.save();
  ctx.scale(UNIT, UNIT);
  const { a: scale, e, f } = ctx.getTransform();
  const [left, top] = [-e / scale - RADIUS, -f / scale - RADIUS];
  const right = left + ctx.canvas.width / scale + 2 * RADIUS;
  const bottom = top + ctx.canvas.height / scale + 2 * RADIUS;
  // One bit for each side that a vertex lies beyond.
  const beyond = x.map(
    (at, v) => +(at < left) | (+(at > right) << 1) | (+(y[v] < top) << 2) | (+(y[v] > bottom) << 3),
  );
  Object.assign(ctx, { fillStyle: GREY, strokeStyle: GREY, lineWidth: WIDTH });
  for (const [u, v] of edges) {
    if (beyond[u] & beyond[v]) continue;
    ctx.beginPath();
    ctx.moveTo(x[u], y[u]);
    ctx.lineTo(x[v], y[v]);
    ctx.stroke();
  }
  // From further off, each vertex gets a speck that is larger than its disc.
  for (let v = 0; v < x.length && scale >= SPECKS_BELOW; v++) {
    if (beyond[v]) continue;
    ctx.beginPath();
    ctx.arc(x[v], y[v], RADIUS, 0, 2 * Math.PI);
    ctx.fill();
  }
  ctx.restore();
}
