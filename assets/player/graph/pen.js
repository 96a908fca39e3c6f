/** @import { Color, Paints } from "./marks.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box Given by its centre. */
import { EDGE, VERTEX } from "./marks.js";

/** The shapes of the graph's highlights, in CSS pixels. */
export class Pen {
  #size = 0;

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Paints} paints
   * @param {{width: number, height: number}} size
   */
  constructor(ctx, paints, { width, height }) {
    this.ctx = ctx;
    this.paints = paints;
    this.em = paints.em;
    this.width = width;
    this.height = height;
    ctx.setTransform(ctx.canvas.width / width, 0, 0, ctx.canvas.height / height, 0, 0);
    Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  }

  /**
   * A pen for a canvas that is first cleared, and given a pixel for each of the screen's.
   * @param {HTMLCanvasElement} canvas
   * @param {Paints} paints
   * @param {{width: number, height: number}} size
   */
  static fresh(canvas, paints, size) {
    const [width, height] = [size.width, size.height].map((x) => Math.round(x * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const pen = new Pen(
      /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")),
      paints,
      size,
    );
    pen.ctx.clearRect(0, 0, size.width, size.height);
    return pen;
  }

  /**
   * Fades all that has been drawn, evenly: lines that overlap do not add up to a blot.
   * @param {number} alpha
   */
  fade(alpha) {
    const { ctx } = this;
    Object.assign(ctx, {
      globalCompositeOperation: "destination-out",
      fillStyle: `rgb(0 0 0 / ${1 - alpha})`,
    });
    ctx.fillRect(0, 0, this.width, this.height);
    ctx.globalCompositeOperation = "source-over";
  }

  /**
   * @param {Point[]} points
   * @param {number} radius
   * @param {Color} color
   */
  dots(points, radius, color, alpha = 1) {
    const { ctx } = this;
    ctx.fillStyle = this.paints.color(color);
    ctx.globalAlpha = alpha;
    for (const { x, y } of points) {
      if (x < -radius || y < -radius || x > this.width + radius || y > this.height + radius) {
        continue;
      }
      if (radius < 1.5) ctx.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      else {
        ctx.beginPath();
        ctx.arc(x, y, radius, 0, 2 * Math.PI);
        ctx.fill();
      }
    }
    ctx.globalAlpha = 1;
  }

  /**
   * @param {[Point, Point][]} segments
   * @param {number} width
   * @param {Color} color
   * @param {number[]} dash
   */
  lines(segments, width, color, alpha = 1, dash = []) {
    const { ctx } = this;
    Object.assign(ctx, { strokeStyle: this.paints.color(color), lineWidth: width });
    ctx.globalAlpha = alpha;
    ctx.setLineDash(dash);
    // One stroke for each is several times faster than one long path that crosses itself.
    for (const [from, to] of segments) {
      if (Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > this.width) continue;
      if (Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > this.height) continue;
      ctx.beginPath();
      ctx.moveTo(from.x, from.y);
      ctx.lineTo(to.x, to.y);
      ctx.stroke();
    }
    ctx.globalAlpha = 1;
    ctx.setLineDash([]);
  }

  /**
   * @param {Point[]} corners
   * @param {Color} color
   * @param {number} alpha
   */
  face(corners, color, alpha) {
    const { ctx } = this;
    Object.assign(ctx, { fillStyle: this.paints.color(color), globalAlpha: alpha });
    ctx.beginPath();
    for (const { x, y } of corners) ctx.lineTo(x, y);
    ctx.fill();
    ctx.globalAlpha = 1;
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {keyof typeof EDGE} look
   */
  edge(from, to, look, shrink = 1) {
    const { color, width, dash } = EDGE[look];
    const em = this.em * shrink;
    const dashes = dash.map((length) => length * em);
    this.lines([[from, to]], width * em, color, 1, dashes);
  }

  /**
   * An arrow that stops at the side of a box.
   * @param {Point} from
   * @param {Box} to
   * @param {Color} color
   */
  arrow(from, to, color = "ink") {
    const { ctx, em } = this;
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const inset = to.height / 2 + (Math.abs(cos) * (to.width - to.height)) / 2;
    const back = (/** @type {number} */ along, side = 0) => ({
      x: to.x - cos * (inset + along) - sin * side,
      y: to.y - sin * (inset + along) + cos * side,
    });
    this.lines([[from, back(0.7 * em)]], 0.3 * em, color);
    ctx.beginPath();
    for (const { x, y } of [back(0), back(em, 0.52 * em), back(em, -0.52 * em)]) ctx.lineTo(x, y);
    ctx.fillStyle = this.paints.color(color);
    ctx.fill();
  }

  /**
   * The box that a text needs, in a font of `size` em.
   * @param {Point} at
   * @param {string} text
   * @param {number} size
   * @param {number} height In em.
   * @returns {Box}
   */
  measure(at, text, size, height) {
    this.#font(size);
    const width = this.ctx.measureText(text).width + 0.55 * this.em;
    return { x: at.x, y: at.y, width: Math.max(width, height * this.em), height: height * this.em };
  }

  /**
   * @param {Box} box
   * @param {keyof typeof VERTEX} look
   */
  vertex(box, look, name = "") {
    const { fill, line, text } = VERTEX[look];
    const width = Math.min(0.17 * this.em, box.height / 4);
    this.#pill(box, 0, this.paints.color(fill), this.paints.color(line), width);
    this.#text(box, name, 1, text === "white" || text === "black" ? text : this.paints.color(text));
  }

  /**
   * The ring round the sampled vertex.
   * @param {Box} box
   */
  ring(box, gap = 0.28 * this.em) {
    this.#pill(box, gap, null, this.paints.ink, 0.15 * this.em);
  }

  /**
   * A label on an edge.
   * @param {Box} box
   * @param {string} text
   * @param {keyof typeof EDGE} look
   */
  tag(box, text, look) {
    const { color, text: onColor } = EDGE[look];
    const { paper, ink } = this.paints;
    const line = this.paints.color(color);
    this.#pill(box, 0, onColor ? line : paper, line, look === "read" ? 0 : 0.12 * this.em, 0.25);
    this.#text(box, text, 0.95, onColor ?? ink);
  }

  /**
   * @param {Box} box
   * @param {number} grow
   * @param {string | null} fill
   * @param {string} line
   * @param {number} lineWidth
   */
  #pill({ x, y, width, height }, grow, fill, line, lineWidth, roundness = 0.5) {
    const { ctx } = this;
    const [w, h] = [width + 2 * grow, height + 2 * grow];
    ctx.beginPath();
    ctx.roundRect(x - w / 2, y - h / 2, w, h, h * roundness);
    if (fill) Object.assign(ctx, { fillStyle: fill }).fill();
    if (lineWidth) Object.assign(ctx, { strokeStyle: line, lineWidth }).stroke();
  }

  /**
   * @param {Point} at
   * @param {string} text
   * @param {number} size
   * @param {string} color
   */
  #text({ x, y }, text, size, color) {
    if (!text) return;
    this.#font(size);
    this.ctx.fillStyle = color;
    this.ctx.fillText(text, x, y + 0.05 * this.em);
  }

  /** @param {number} size */
  #font(size) {
    // Setting a font is slow, even the same one again.
    if (size !== this.#size) this.ctx.font = `600 ${size * this.em}px ${this.paints.font}`;
    this.#size = size;
  }
}
