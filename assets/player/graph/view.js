/** @import { Run } from "../types.js" */
/** @import { Turn } from "../predict.js" */
/** @import { Paints } from "./marks.js" */
/** @import { Box, Point } from "./pen.js" */
/** @import { Picture } from "./sample.js" */
import { el } from "../dom.js";
import { framed, namedVertices } from "../model/state.js";
import { Backdrop } from "./backdrop.js";
import { Camera } from "./camera.js";
import { paintKnown, paintLevel, paintSpecks, paintStubs } from "./explored-region.js";
import { paintAnswer, settledAt } from "./findings.js";
import { closeShot, fit, lensOf, wideShot } from "./framing.js";
import { freeCorner, Minimap } from "./minimap.js";
import { paintNames } from "./names.js";
import { Pen } from "./pen.js";
import { paintSample } from "./sample.js";
import { Targets } from "./targets.js";

const SURROUNDINGS = 3.4; // The length of an edge, in em.

/**
 * The graph, and a camera that can follow the sample. Highlights are painted on a canvas over the
 * backdrop, since restyling vis-network's own nodes takes twenty times as long.
 */
export class GraphView {
  following = true;
  /** @type {number | null} The viewer's own zoom, which the camera then keeps. */
  #zoom = null;
  /** @type {Picture | null} */
  #picture = null;
  /** @type {Paints | null} */
  #paints = null;
  /** @type {Map<number, Box>} */
  #boxes = new Map();
  /** @type {Map<number, Point> | null} Where the sample is drawn, if not in its own place. */
  lifted = null;
  /** @type {ReturnType<typeof closeShot> & {trace: Picture["trace"], from: number} | null} */
  #close = null;
  /** @type {{trace: Picture["trace"], shot: ReturnType<typeof wideShot>} | null} */
  #wide = null;
  #refreshed = "";
  #shown = -1;
  /** @type {Turn | null} In predict mode, the camera must not know how the sample goes on. */
  #turn = null;
  #size = { width: 0, height: 0 };
  #overlay = el("canvas", "overlay");
  #map = new Minimap();

  /**
   * @param {any} vis
   * @param {Run} run
   * @param {{picked: (v: number) => void, answer: (option: number) => void,
   *   changed: () => void}} tell
   */
  constructor(vis, run, tell) {
    this.named = run.named;
    this.backdrop = Backdrop.of(vis, run.scene);
    this.targets = new Targets(tell.answer);
    const layers = [this.backdrop.element, this.#overlay, this.#map.element, this.targets.element];
    this.element = el("div", "stage", ...layers);
    this.#overlay.role = "img";
    this.#overlay.ariaLabel = "The graph, with the explored region highlighted";
    this.camera = new Camera(
      () => this.backdrop.shot,
      (shot) => {
        this.backdrop.shot = shot;
      },
    );
    this.backdrop.listeners = {
      afterDrawing: (ctx) => {
        this.#finishBackdrop(ctx);
        this.#paint();
      },
      dragStart: () => {
        this.camera.stop();
        this.following = false;
        tell.changed();
      },
      zoom: () => {
        this.camera.stop();
        this.#zoom = this.backdrop.shot.unit;
        tell.changed();
      },
      click: ({ pointer }) => {
        const v = this.#vertexAt(pointer.DOM);
        if (v !== null) tell.picked(v);
        else this.targets.pick(pointer.DOM);
      },
    };
    this.element.addEventListener("pointermove", ({ offsetX: x, offsetY: y }) => {
      const v = this.#vertexAt({ x, y });
      this.element.style.cursor = v === null ? "" : "pointer";
      this.element.title =
        v === null ? "" : `What if ${this.#picture?.trace.nameOf(v)} were sampled?`;
    });
  }

  /** Whether it has been given a size, without which nothing is drawn. */
  get ready() {
    return this.#size.width > 0;
  }

  /**
   * Take up a new size or theme.
   * @param {Paints} paints
   */
  refresh(paints) {
    const size = { width: this.element.clientWidth, height: this.element.clientHeight };
    const state = JSON.stringify([size, paints, devicePixelRatio]);
    if (state === this.#refreshed) return;
    this.#refreshed = state;
    this.#paints = paints;
    this.#close = this.#wide = null;
    const shot = this.backdrop.aimed ? this.camera.goal : null;
    this.#size = size;
    this.backdrop.resize(this.#size);
    if (this.#picture) this.backdrop.shot = shot ?? this.#wideShot(this.#picture.trace, paints.em);
    this.#follow(true);
    this.backdrop.network.redraw();
  }

  /**
   * @param {Picture} picture
   * @param {Turn | null} turn
   */
  draw(picture, turn) {
    const [old, asked] = [this.#turn, turn?.question];
    if (!turn !== !old || asked !== old?.question) this.#close = null;
    if (asked && asked !== old?.question) this.follow(true);
    this.#turn = turn;
    this.targets.show(turn, picture, this.named);
    const moved = this.#picture?.trace.scene !== picture.trace.scene;
    const { marks, answer } = this.#picture ?? {};
    const repainted = marks?.heaviest !== picture.marks.heaviest || answer !== picture.answer;
    this.#picture = picture;
    if (repainted && this.ready) this.backdrop.network.redraw();
    if (moved && !this.following && this.ready) this.showAll();
    this.#follow(moved);
    this.#paint();
  }

  /** @param {boolean} following */
  follow(following) {
    this.following = following;
    this.#zoom = null;
  }

  showAll() {
    this.following = false;
    if (!this.#picture || !this.#paints) return;
    const shot = this.#wideShot(this.#picture.trace, this.#paints.em);
    this.camera.move(shot, false, this.#size.width);
  }

  destroy() {
    this.camera.stop();
    this.backdrop.listeners = {};
  }

  /** @param {boolean} cut */
  #follow(cut) {
    this.lifted = null;
    if (!this.following || !this.#picture || !this.#paints || !this.ready) return;
    const { trace, state } = this.#picture;
    const [size, em] = [this.#size, this.#paints.em];
    if (this.#zoom === null) {
      const region = this.named ? null : this.#region(this.#picture);
      const close = region && this.#closeShot(trace, region, em);
      this.lifted = close?.lifted ?? null;
      this.camera.move(close?.shot ?? this.#wideShot(trace, em), cut, size.width);
    } else if (state.step.number !== this.#shown) {
      // At the viewer's own zoom, move only when a new step would be out of sight.
      const points = namedVertices(state.step).map(trace.pointOf);
      const inSight = (/** @type {Point} */ { x, y }) =>
        Math.min(x, y, size.width - x, size.height - y) > em;
      if (!points.map(lensOf(this.camera.goal, size).project).every(inSight)) {
        this.camera.move({ ...fit(points, size, 0, 1), unit: this.#zoom }, cut, size.width);
      }
    }
    this.#shown = state.step.number;
  }

  /**
   * What the camera should hold. If a question has things to click, it is just those.
   * @param {Picture} picture
   */
  #region({ trace, state }) {
    const { targets = [] } = this.#turn?.question ?? this.#turn?.verdict?.question ?? {};
    if (!targets.length) return framed(trace, state.step.number, Boolean(this.#turn));
    const held = new Set([...targets.flat(), ...namedVertices(state.step)]);
    const edges = [...state.edges.values()].filter((ends) => ends.every((v) => held.has(v)));
    return { from: state.step.number, vertices: [...held], edges };
  }

  /**
   * Worked out once for each stretch of steps.
   * @param {Picture["trace"]} trace
   * @param {NonNullable<ReturnType<typeof framed>>} region
   * @param {number} em
   */
  #closeShot(trace, region, em) {
    if (this.#close?.trace !== trace || this.#close.from !== region.from) {
      const close = closeShot(trace, region, this.#size, em);
      // A prediction needs the sample's surroundings in sight.
      const roomy = this.#turn && region.vertices.length === 1 && this.#picture?.whole;
      if (roomy) close.shot.unit = Math.min(close.shot.unit, SURROUNDINGS * em);
      this.#close = { trace, from: region.from, ...close };
    }
    return this.#close;
  }

  /**
   * Worked out once for each window, since it goes through every vertex and each frame needs it.
   * @param {Picture["trace"]} trace
   * @param {number} em
   */
  #wideShot(trace, em) {
    if (this.#wide?.trace !== trace) this.#wide = { trace, shot: wideShot(trace, this.#size, em) };
    return this.#wide.shot;
  }

  /** @param {CanvasRenderingContext2D} ctx The backdrop's, just drawn. */
  #finishBackdrop(ctx) {
    if (!this.#picture || !this.#paints || this.backdrop.key === undefined) return;
    ctx.save();
    const lens = lensOf(this.backdrop.shot, this.#size);
    const pen = new Pen(ctx, this.#paints, this.#size);
    const { trace, marks, answer } = this.#picture;
    if (marks.heaviest) paintLevel(pen, trace, lens, marks.heaviest);
    paintSpecks(pen, trace, lens);
    if (answer) paintAnswer(pen, trace, answer, lens, true);
    ctx.restore();
  }

  #paint() {
    const [picture, paints, size, lifted] = [this.#picture, this.#paints, this.#size, this.lifted];
    if (!picture || !paints || !this.ready) return;
    const { trace, state, whole } = picture;
    const shot = this.backdrop.shot;
    const lens = lensOf(shot, size);
    const unit =
      lifted && this.#close ? Math.min(this.#close.spacing * shot.unit, 8 * paints.em) : shot.unit;
    const closeness = unit / paints.em;

    // The rest fades behind a sample, less so from far off, where thin lines need their colour.
    // The more edges there are to a vertex, the more they must fade for it to be read.
    const degrees = [...state.vertices].map((v) => trace.degreeSeen.get(v)?.degree ?? 0);
    const own = degrees.reduce((most, degree) => Math.max(most, degree), 0);
    const crowding = Math.max(trace.scene.edges.length / trace.scene.ids.length, own / 4);
    const sparse = this.named ? 0.8 : Math.max(0.5, Math.min(0.8, 1.2 - closeness / 2));
    const thinned = crowding > 5 && !this.named ? Math.max(0.04, 1.1 / crowding) : 1;
    const strength = state.root === null ? 0.9 : Math.min(lifted ? 0.13 : sparse, thinned);
    this.backdrop.element.style.opacity = `${whole ? Math.min(strength, 4 * thinned) : 0}`;
    const em = Math.round(paints.em * Math.max(1, Math.min(1.3, closeness / 6)));
    const pen = Pen.fresh(this.#overlay, { ...paints, em }, size);
    paintKnown(pen, picture, lens);
    const near = closeness > 2 && !lifted;
    pen.fade(this.named ? 0.45 : near ? strength ** 1.5 : Math.min(strength, 8 * thinned));
    const settled = settledAt(trace, state.step.number);
    if (!lifted) paintAnswer(pen, trace, settled, lens, false);
    if (this.named) paintNames(pen, picture, lens, settled.vertices);

    /** @type {Map<number, Point>} */
    const points = new Map();
    for (const v of state.vertices) {
      const point = lifted ? lifted.get(v) : trace.pointOf(v);
      if (point) points.set(v, lens.project(point));
    }
    if (lifted && !whole) paintStubs(pen, picture, points, 2.2 * em, 0.2 * em);
    this.#boxes = paintSample(pen, picture, points, unit);
    this.targets.place((v) => this.#boxes.get(v) ?? lens.project(trace.pointOf(v)));

    // Of a graph that is not drawn, a map could only show that all that was seen has been seen.
    const closeUp = lifted !== null || shot.unit >= 2 * this.#wideShot(trace, paints.em).unit;
    this.#map.element.hidden =
      !closeUp || size.height < 14 * paints.em || this.backdrop.key === undefined;
    if (!this.#map.element.hidden) {
      const held = this.following && this.#close ? this.#close.points.map(lens.project) : [];
      this.#map.element.dataset.corner = freeCorner(held, size, paints.em);
      this.#map.paint(picture, paints, lifted ? null : { ...shot, ...size });
    }
    Object.assign(this.element.dataset, {
      zoom: shot.unit.toPrecision(5),
      moving: this.camera.moving,
    });
  }

  /**
   * The visible vertex under the pointer, unless a "what if" would spoil a question.
   * @param {Point} pointer
   */
  #vertexAt({ x, y }) {
    if (!this.#picture || this.#turn) return null;
    for (const [v, box] of this.#boxes) {
      if (Math.abs(box.x - x) < box.width / 2 && Math.abs(box.y - y) < box.height / 2) return v;
    }
    const { trace, state, whole } = this.#picture;
    const { unit, project } = lensOf(this.backdrop.shot, this.#size);
    let [nearest, least] = /** @type {[number | null, number]} */ ([null, Math.max(12, unit / 4)]);
    for (const [v, own] of trace.points) {
      if (!whole && (trace.vertexSeen.get(v) ?? Infinity) > state.step.number) continue;
      const point = project(own);
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance < least) [nearest, least] = [v, distance];
    }
    return nearest;
  }
}
