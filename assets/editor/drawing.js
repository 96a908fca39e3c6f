// A drawing is a value: each edit gives a new one, so that undo is a list of them.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {name: string}} Vertex */
/** @typedef {{a: number, b: number, weight: number | null}} Edge A weight that was never set is 1. */
/** @typedef {{vertices: Vertex[], edges: Edge[]}} Drawing */

/**
 * @typedef {object} Values A graph as sublinear_core/graphs/inline.py writes it.
 * @property {number} n
 * @property {number[]} edges The ends, in pairs.
 * @property {number[] | null} weights
 * @property {string[] | null} names
 * @property {number[]} xy
 */

export const AREA = { width: 1000, height: 420, margin: 26 };
const UNIT = 110; // Of the area, to one of the graph's own coordinates.

/** @type {Drawing} */
export const BLANK = { vertices: [], edges: [] };

/**
 * The new vertex is the last, and takes the first free name of A to Z, A2 to Z2 and so on.
 * @param {Drawing} drawing
 * @param {Point} at
 * @returns {Drawing}
 */
export function withVertex({ vertices, edges }, at) {
  const taken = new Set(vertices.map(({ name }) => name));
  const nameOf = (/** @type {number} */ k) =>
    String.fromCharCode(65 + (k % 26)) + (k < 26 ? "" : Math.floor(k / 26) + 1);
  let k = 0;
  while (taken.has(nameOf(k))) k += 1;
  return { vertices: [...vertices, { ...inArea(at), name: nameOf(k) }], edges };
}

/**
 * @param {Drawing} drawing
 * @param {number} v
 * @param {Partial<Vertex>} change
 * @returns {Drawing}
 */
export function changeVertex({ vertices, edges }, v, change) {
  const changed = { ...vertices[v], ...change };
  return { vertices: vertices.with(v, { ...changed, ...inArea(changed) }), edges };
}

/**
 * @param {Drawing} drawing
 * @param {number} v
 * @returns {Drawing}
 */
export function withoutVertex({ vertices, edges }, v) {
  const moved = (/** @type {number} */ w) => w - Number(w > v);
  return {
    vertices: vertices.toSpliced(v, 1),
    edges: edges
      .filter(({ a, b }) => a !== v && b !== v)
      .map(({ a, b, weight }) => ({ a: moved(a), b: moved(b), weight })),
  };
}

/**
 * The index of the edge between two vertices, or −1.
 * @param {Drawing} drawing
 * @param {number} v
 * @param {number} w
 */
export function edgeBetween({ edges }, v, w) {
  return edges.findIndex(({ a, b }) => (a === v && b === w) || (a === w && b === v));
}

/**
 * @param {Drawing} drawing
 * @param {number} a
 * @param {number} b
 * @returns {Drawing}
 */
export function withEdge(drawing, a, b) {
  if (a === b || edgeBetween(drawing, a, b) >= 0) return drawing;
  return { ...drawing, edges: [...drawing.edges, { a, b, weight: null }] };
}

/**
 * @param {Drawing} drawing
 * @param {number} e
 * @param {number} weight
 * @returns {Drawing}
 */
export function withWeight({ vertices, edges }, e, weight) {
  return { vertices, edges: edges.with(e, { ...edges[e], weight }) };
}

/**
 * @param {Drawing} drawing
 * @param {number} e
 * @returns {Drawing}
 */
export function withoutEdge({ vertices, edges }, e) {
  return { vertices, edges: edges.toSpliced(e, 1) };
}

/** @param {Drawing} drawing */
export function isWeighted({ edges }) {
  return edges.some(({ weight }) => weight !== null);
}

/**
 * @param {Drawing} drawing
 * @returns {Values}
 */
export function asValues(drawing) {
  const { vertices, edges } = drawing;
  return {
    n: vertices.length,
    edges: edges.flatMap(({ a, b }) => [a, b]),
    weights: isWeighted(drawing) ? edges.map(({ weight }) => weight ?? 1) : null,
    names: vertices.map(({ name }) => name),
    xy: vertices.flatMap(({ x, y }) => [x, y].map((at) => Math.round((100 * at) / UNIT) / 100)),
  };
}

/**
 * A graph that was drawn here stays where it was. Any other is stretched over the area.
 * @param {Values} values
 * @param {boolean} drawn
 * @returns {Drawing}
 */
export function fromValues({ n, edges, weights, names, xy }, drawn) {
  const [xs, ys] = [AREA.width, AREA.height].map((room, axis) => {
    const own = xy.filter((_, k) => k % 2 === axis).map((at) => at * UNIT);
    const [low, high] = [Math.min(...own), Math.max(...own)];
    if (drawn && low >= 0 && high <= room) return own;
    const scale = Math.min(2, (room - 2 * AREA.margin) / (high - low || 1));
    return own.map((at) => room / 2 + (at - (low + high) / 2) * scale);
  });
  return {
    vertices: Array.from({ length: n }, (_, v) => ({
      x: xs[v],
      y: ys[v],
      name: names?.[v] ?? `${v}`,
    })),
    edges: Array.from({ length: edges.length / 2 }, (_, e) => ({
      a: edges[2 * e],
      b: edges[2 * e + 1],
      weight: weights?.[e] ?? null,
    })),
  };
}

/** @param {Point} point */
function inArea({ x, y }) {
  const within = (/** @type {number} */ at, /** @type {number} */ room) =>
    Math.max(AREA.margin, Math.min(room - AREA.margin, at));
  return { x: within(x, AREA.width), y: within(y, AREA.height) };
}

/** The drawings so far, and the one that is current. */
export class History {
  #all = [BLANK];
  #at = 0;

  get now() {
    return this.#all[this.#at];
  }

  /** @param {-1 | 1} way */
  can(way) {
    return this.#at + way in this.#all;
  }

  /** @param {-1 | 1} way */
  move(way) {
    if (this.can(way)) this.#at += way;
  }

  /** @param {Drawing} drawing */
  push(drawing) {
    if (drawing === this.now) return;
    this.#all = [...this.#all.slice(0, this.#at + 1), drawing];
    this.#at += 1;
  }
}
