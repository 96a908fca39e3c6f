// The shapes of what Python sends (sublinear_core/views/trace_payload.py and player_payload.py).

/** @import { Mode, Preferences } from "./player.js" */
/** @import { Quiz } from "./model/quiz.js" */
/** @import { History } from "./model/earlier-runs.js" */

/**
 * @typedef {object} Scene What can be drawn. Edges are pairs of places in `ids`.
 * @property {string} key The same for every run on the same drawn graph.
 * @property {number[]} ids
 * @property {string[]} names
 * @property {number[]} x About one unit to an edge.
 * @property {number[]} y
 * @property {[number, number][]} edges
 * @property {number[] | null} weights
 * @property {{side: number, exact: boolean}} [plane] For points, whose x and y are in their own
 *   unit. Unless they are `exact`, they are a shadow of more dimensions.
 */

/**
 * @typedef {object} Run What holds for the whole run.
 * @property {string} algorithm Its id.
 * @property {string} question
 * @property {string[]} pseudocode
 * @property {Kind[]} kinds Of predict mode's questions.
 * @property {{panel: string} & Values} closeup
 * @property {string[]} caveats
 * @property {"proved" | "calibrated" | "custom" | "unproved" | "own"} basis
 * @property {Values} constants Values that any sentence may name.
 * @property {number} n
 * @property {{queries: number, name: string, text: string}} exact What the exact method costs.
 * @property {number} steps
 * @property {number} samples Fewer than planned if a tester stopped early.
 * @property {number | null} plannedSamples Null if that depends on the answer.
 * @property {[step: number, sample: number][]} windows Where each window begins.
 * @property {string | null} unit What the run's larger unit is called, if it has one.
 * @property {number[]} units Steps that begin one: each window's first and last.
 * @property {[step: number, name: string][]} moments Steps that are worth jumping to, in order.
 * @property {[label: string, count: number][]} cases How often each labelled step was taken.
 * @property {[samples: number[], queries: number[]]} costs The queries up to some of the samples.
 * @property {string} look What to look for, if the run is an example.
 * @property {Focus} focus The picture that it opens on.
 * @property {boolean} points Whether the input is a point set.
 * @property {boolean} named Whether the graph is small enough to show whole, with every name.
 * @property {Scene | null} scene The whole graph, unless it is too large to draw.
 */

/** @typedef {Record<string, any>} Values */

/** @typedef {{name: string, needs: number, closing: boolean}} Kind See query_model/questions.py. */

/**
 * @typedef {object} Question An `Ask` of query_model/questions.py, at its place in the run.
 * @property {number} at The step at which it is asked.
 * @property {number} settled The step that gives the answer.
 * @property {string} kind
 * @property {string[]} foilFor
 * @property {string} given
 * @property {string} prompt
 * @property {string[]} choices
 * @property {number[][]} targets Vertices and edges. They are numbered on from the choices.
 * @property {[edge: number[], text: string][]} labels
 * @property {number[]} right The right options or, if there are no options, the number to type.
 * @property {string} why
 * @property {Record<number, string>} wrong By option.
 * @property {string} otherwise
 */

/** @typedef {"graph" | "closeup" | "chart"} Focus Which picture is the large one. */

/** @typedef {[step: number, kind: "edge" | "vertex" | "triangle" | "part", vertices: number[]]} Finding */

/**
 * @typedef {object} Answer The whole of what a local oracle gives piece by piece.
 * @property {string} label
 * @property {[number, number][]} [edges]
 * @property {number[]} [vertices]
 * @property {number[][]} [triangles]
 * @property {number[][]} [parts]
 */

/**
 * Vertices of one degree or, in a named graph, one vertex. See sublinear_core/truth/skyline.py.
 * @typedef {[key: number, degree: number, vertices: number, height: number, ordered: number | null]} Column
 */

/**
 * @typedef {object} StepType
 * @property {string} kind One of the kinds in sublinear_core/query_model/steps.py.
 * @property {number | null} line
 * @property {string} sentence
 * @property {string} effect
 * @property {boolean} unit Whether it begins one.
 * @property {string[]} fields The names of a row's values.
 */

/**
 * A degree query has a null position. A neighbour query past the list's end has a null answer.
 * @typedef {[step: number, v: number, position: number | null, answer: number | null]} Query
 */

/**
 * @typedef {object} PackedWindow The steps of some consecutive samples.
 * @property {number} first The number of its first step.
 * @property {number} sample The number of its first sample, from 1.
 * @property {StepType[]} types
 * @property {[type: number, queries: number, ...values: any[]][]} rows
 * @property {Query[]} queries In order. For a drawn graph, earlier windows' are here too, once each.
 * @property {Question[]} questions In the order of their steps.
 * @property {number[]} seen For each step, how many vertices the run has seen.
 * @property {number[]} roots The vertices sampled in earlier windows of a drawn graph.
 * @property {Finding[]} found What is settled, in order. For a drawn graph, earlier windows' too.
 * @property {number | null} estimate As the window opens.
 * @property {[key: number, hits: number][]} darts Likewise: the samples on each column of a skyline.
 * @property {Values} overview Likewise.
 * @property {Scene | null} scene What this window saw, if the graph is too large to draw.
 */

/**
 * @typedef {{label: string, text: string, figure: any, broken: string[], improvable: boolean,
 *   notLuck: string}} TruthBase
 * @typedef {TruthBase & {
 *   kind: "estimator", tolerance: string, inside: [number, number], band: [number, number],
 *   value: number, details: Values, empty: {guess: string, note: string} | null,
 *   answer: Answer | null, skyline: Column[] | null,
 * }} EstimatorTruth
 * @typedef {TruthBase & {
 *   kind: "tester", reason: string,
 *   acceptAllowed: boolean | null, rejectAllowed: boolean | null,
 * }} TesterTruth
 * @typedef {EstimatorTruth | TesterTruth} Truth
 */

/** @typedef {Record<"sample" | "active" | "true" | "stop" | "aside", string>} Palette */

/**
 * @typedef {object} Payload
 * @property {Run} run
 * @property {number} start The step to open on.
 * @property {PackedWindow} window The one that holds that step.
 * @property {Truth | null} truth Null if it is slow, and has to be asked for.
 * @property {Palette} palette
 */

/**
 * @typedef {object} Host The page round the player.
 * @property {(request: string) => Promise<any>} ask See views/player_requests.py.
 * @property {(step: number, preferences: Preferences) => void} moved
 * @property {(mode: Mode) => string | null} [link] To the step on show. Null if no link can hold it.
 * @property {Mode} [mode] The layout that the page gives it.
 * @property {History} [history] The runs before this one, to be kept on the chart.
 * @property {(quiz: Quiz) => Promise<void>} [fresh] Replaces the player with one on a new small graph.
 * @property {() => void} [leave] If this is such a one: brings the page's own run back.
 * @property {Quiz} [quiz] Likewise: how the student stood on the last graph.
 */

export {};
