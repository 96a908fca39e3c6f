// The close-up of a recursive oracle: the call stack, and the tree of calls with their ranks.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Call } from "../model/calls.js" */
/** @import { State } from "../model/state.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { callsOf, everyCall } from "../model/calls.js";
import { counted, number, shortRank } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { withHubs } from "./shared.js";

// In the tree's own units, of which 16 are an em at full size.
const [COLUMN, ROW, WIDTH, HEIGHT] = [84, 25, 68, 21];
const VIEW_COLUMNS = 5;
const SHOWN_FRAMES = 3;
const SIGNS = { waiting: "", open: " ?", in: " ✓", out: " ✗", skipped: "" };

/** @typedef {{call: Call, column: number, row: number, parent: Node | null, folded: boolean}} Node */

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function recursionCloseup({ hubs, triangles }) {
  /** @type {Closeup["legend"]} */
  const hub = hubs ? [["chosen", "hub"]] : [];
  const [kept, dropped] = triangles ? ["packed", "blocked"] : ["in M", "not in M"];
  return {
    legend: [["read", "read"], ["open", "open"], ["in", kept], ["out", dropped], ...hub],
    draw({ trace, state, focus: large, veiled }) {
      const { root, stack, focus, count } = callsOf(state.history);
      // The calls to come would be listed in the very order that the student is asked for.
      for (const call of veiled ? stack : []) {
        Object.assign(call, { children: call.children.slice(0, call.made), unnamed: 0 });
      }
      const name = trace.labelOf;
      const rows = large === "closeup" ? 12 : 5;
      const rootName = state.root === null ? null : name(state.root);
      const parts = [
        callStack(stack, count, name),
        el("div", "tree", rootName === null ? "" : tree(root, rootName, stack, focus, rows)),
      ];
      return { parts, marks: withHubs(state, marksOf(state, root, stack)) };
    },
  };
}

/** @param {NonNullable<Call["edge"]>} edge */
function cornersOf({ a, b, c }) {
  return c === undefined ? [a, b] : [a, b, c];
}

/**
 * @param {Call[]} stack
 * @param {number} count
 * @param {(v: number) => string} name
 */
function callStack(stack, count, name) {
  const names = stack.flatMap(({ edge }) => (edge ? cornersOf(edge).map(name).join("–") : []));
  const longest = Math.max(0, ...names.slice(-SHOWN_FRAMES).map(({ length }) => length));
  const hidden = Math.max(
    0,
    names.length - SHOWN_FRAMES + Number(longest > 7) + Number(longest > 13),
  );
  const frames = names.slice(hidden).map((text) => el("span", "cell open", text));
  if (hidden) frames.unshift(el("span", "gap", `+${number(hidden)}`));
  const made = el("span", "tail", counted(count, "call", "calls"));
  return el(
    "div",
    "list",
    el("h3", "", "Stack"),
    ...(frames.length ? frames : [el("span", "gap", "empty")]),
    made,
  );
}

/**
 * Left to right, each first child level with its parent. If that is too tall, finished calls away
 * from the current one are folded, and the view slides to keep the current one in sight.
 * @param {Call} root
 * @param {string} rootName
 * @param {Call[]} stack
 * @param {Call} focus
 * @param {number} room How many rows are in view.
 */
function tree(root, rootName, stack, focus, room) {
  const unfolded = new Set([root, ...stack, focus]);
  let nodes = placed(root, () => true);
  if ((nodes.at(-1)?.row ?? 0) >= room) nodes = placed(root, (call) => unfolded.has(call));
  const here = nodes.find(({ call }) => call === focus) ?? nodes[0];
  const rows = 1 + (nodes.at(-1)?.row ?? 0);
  const left = Math.max(0, here.column + 2 - VIEW_COLUMNS);
  const top = Math.max(0, Math.min(here.row + 3, rows) - room);
  const across = VIEW_COLUMNS * COLUMN;
  const down = room * ROW;
  const near = nodes.filter(({ column }) => column >= left && column <= left + VIEW_COLUMNS + 1);
  const viewBox = `${left * COLUMN - 3} ${top * ROW - 3} ${across} ${down + 2}`;
  return svg(
    "svg",
    "",
    { viewBox, preserveAspectRatio: "xMinYMin meet", role: "img", "aria-label": "Recursion tree" },
    ...near.map(branch),
    ...near
      .filter(({ row }) => row >= top && row < top + room)
      .map((node) => box(node, rootName, node === here)),
  );
}

/**
 * @param {Call} root
 * @param {(call: Call) => boolean} unfolded
 */
function placed(root, unfolded) {
  /** @type {Node[]} */
  const nodes = [];
  /** @type {[Call, Node | null][]} */
  const todo = [[root, null]];
  let row = 0;
  for (let next = todo.pop(); next; next = todo.pop()) {
    const [call, parent] = next;
    const children = unfolded(call) ? shownChildren(call) : [];
    const folded = !children.length && call.children.length > 0;
    const node = { call, parent, column: parent ? parent.column + 1 : 0, row, folded };
    nodes.push(node);
    if (!children.length) row += 1;
    for (const child of children.toReversed()) todo.push([child, node]);
  }
  return nodes;
}

/**
 * The first skipped call stands for them all.
 * @param {Call} call
 */
function shownChildren({ children, made }) {
  return children[made]?.status === "skipped" ? children.slice(0, made + 1) : children;
}

/** @param {Node} node */
function branch({ parent, column, row }) {
  if (!parent) return "";
  const [x, y] = [column * COLUMN, row * ROW + HEIGHT / 2];
  const gap = COLUMN - WIDTH;
  const d = `M${x - gap} ${parent.row * ROW + HEIGHT / 2}h${gap / 2}V${y}H${x}`;
  return svg("path", "branch", { d });
}

/**
 * @param {Node} node
 * @param {string} rootName
 * @param {boolean} current
 */
function box(node, rootName, current) {
  const { call, column, row } = node;
  const words = call.edge ? shortRank(call.edge.rank) : rootName;
  const text = `${words}${SIGNS[call.status]}`;
  const fit = text.length > 8 ? { textLength: WIDTH - 8, lengthAdjust: "spacingAndGlyphs" } : null;
  return svg(
    "g",
    `call ${call.status} ${current ? "now" : ""}`,
    { transform: `translate(${column * COLUMN} ${row * ROW})` },
    svg("rect", "", { width: WIDTH, height: HEIGHT, rx: call.edge ? 4 : HEIGHT / 2 }),
    svg("text", "", { x: WIDTH / 2, y: HEIGHT / 2, ...fit }, text),
    svg("text", "aside", { x: WIDTH + 6, y: HEIGHT / 2 }, aside(node)),
  );
}

/**
 * The note beside a node that has no children on show.
 * @param {Node} node
 */
function aside({ call, folded, parent }) {
  if (call.children.length && !folded) return "";
  const below = folded ? everyCall(call).reduce((sum, { made }) => sum + made, 0) : 0;
  const siblings = parent ? shownChildren(parent.call) : [];
  const last = parent && siblings.at(-1) === call;
  const more = last ? parent.call.unnamed + parent.call.children.length - siblings.length : 0;
  const notes = [
    below && `after ${counted(below, "call", "calls")}`,
    call.remembered && "remembered",
    call.status === "skipped" && "skipped",
    more && `and ${number(more)} more`,
  ];
  return notes.filter(Boolean).join(", ");
}

/**
 * @param {State} state
 * @param {Call} root
 * @param {Call[]} stack
 * @returns {Marks}
 */
function marksOf({ history, step }, root, stack) {
  /** @type {Marks["edges"]} */
  const edges = new Map();
  /** @type {Map<string, NonNullable<Marks["faces"]>[number]>} */
  const faces = new Map();
  const mark = (/** @type {Call["edge"]} */ edge, /** @type {Call["status"]} */ status) => {
    if (!edge) return;
    const key = edge.c === undefined ? edgeKey(edge.a, edge.b) : `${cornersOf(edge)}`;
    const look = status === "waiting" || status === "skipped" ? "read" : status;
    if (look === "read" && (edges.has(key) || faces.has(key))) return;
    const label = shortRank(edge.rank);
    if (edge.c === undefined) edges.set(key, { look, label });
    else faces.set(key, { corners: cornersOf(edge), look, label });
  };
  for (const { type, values } of history) {
    const { v: a, w: b, rank } = values;
    if (type.kind === "asked" && rank !== undefined) mark({ a, b, rank }, "waiting");
  }
  const calls = everyCall(root);
  const settled = calls.filter(({ status }) => status !== "open");
  for (const { edge, status } of [...settled, ...stack]) mark(edge, status);
  const reading = step.asked.length && step.values.v !== undefined;
  /** @type {Marks["vertices"]} */
  const vertices = new Map(reading ? [[step.values.v, "current"]] : []);
  return { edges, faces: [...faces.values()], vertices };
}
