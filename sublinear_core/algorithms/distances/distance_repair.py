"""The edges that must change to make a graph connected, Eulerian or bridgeless, within ±(εn + 1).

Each of these 250 separate paths has two odd ends, so 250 new edges make one tour of them:

>>> import sublinear_core as sl
>>> graph = sl.scale_up(sl.generate("path:n=4"), 1000)
>>> sl.run("distance-repair", graph, eps=0.1, property="eulerian").estimate
266.25

After Marko and Ron, who handle any edge-connectivity and divide by a bound on m. The scores are
ours. A piece of the graph that lacks k edge ends, its stubs, shares k/2 among its vertices, and
those shares total the distance to within 1. The cap loses at most εn/2, and by Hoeffding's bound
the sampling is off by more than εn/2 with a chance of at most 2/e².
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sublinear_core.algorithms.components.running_estimate import count_working
from sublinear_core.algorithms.search.dfs import (
    BARRED,
    DFS_STEPS,
    FOUND,
    GAVE_UP,
    OPENED,
    RAN_OUT,
    bounded_dfs,
)
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Choice
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
    named,
    names,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

_SHOWN = 12  # The latest samples, in the overview.
_GOALS = {"connected": "connected", "eulerian": "Eulerian", "two-edge": "2-edge-connected"}


class Piece(NamedTuple):
    case: Step
    size: int = 1
    stubs: int = 0  # The edge ends that it lacks.


def distance_to_repair(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, cap: int, goal: str
) -> float:
    total = 0.0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        case, size, stubs = _piece(graph, u, cap, goal, trace)
        score = stubs / 2 / size
        total += score
        if trace.on:
            tally = {"scale": graph.n, "total": total, "taken": taken}
            update = {str((taken - 1) % _SHOWN): (size, stubs, case.label)}
            values = {"v": u, "size": size, "stubs": stubs, "score": score, "update": update}
            trace.step(case, **values, **tally, estimate=graph.n * total / taken)
    return graph.n * total / samples


def _piece(graph: Oracle, u: int, cap: int, goal: str, trace: Recorder) -> Piece:
    search = bounded_dfs(graph.open, u, cap, trace, even_only=goal == "eulerian")
    if search.odd is not None:
        return Piece(ODD, stubs=1) if search.odd == u else Piece(NEAR_ODD)
    if goal == "two-edge":
        trace.step(AGAIN, v=u, again=True)
        search = bounded_dfs(graph.open, u, cap, trace, barred=search.parents)
    if not search.whole:
        return Piece(TOO_LARGE)
    size = len(search.lists)
    if size == graph.n:
        return Piece(EVERYTHING, size)
    leaving = sum(w not in search.lists for entries in search.lists.values() for w in entries)
    if goal == "two-edge" and (leaving > 1 or _holds_a_bridge(search.lists, u)):
        return Piece(BETWEEN, size)
    return Piece(HANGING if leaving else ISLAND, size, 2 - leaving)


def _holds_a_bridge(lists: Mapping[int, Sequence[int]], root: int) -> bool:
    """With no query. After a whole first search, a second is stopped only by a bridge."""

    def inside(v: int) -> tuple[int, "filter[int]"]:
        return 0, filter(lists.__contains__, lists[v])

    tree = bounded_dfs(inside, root, len(lists), Recorder()).parents
    return len(bounded_dfs(inside, root, len(lists), Recorder(), barred=tree).parents) < len(lists)


_NOW = "The estimate is now {scale:precise} × {total:precise} / {taken} = {estimate}."

SAMPLED = Step("sampled", "What does vertex {u:name} lack?", "It is picked at random.")
AGAIN = Step(
    "told", "Search again from {v:name}, never taking a step that the first search took forwards."
)
ODD = Step(
    "scored",
    "{v:name} has odd degree, so an edge at it must change. That edge has two ends: it scores ½.",
    _NOW,
    label="odd",
)
NEAR_ODD = Step(
    "scored",
    "That degree is odd. The odd vertices' new edges can tie this component in, so {v:name} "
    "scores 0.",
    _NOW,
    label="near odd",
)
TOO_LARGE = Step(
    "scored", "Large pieces are few, so they are ignored: it scores 0.", _NOW, label="large"
)
EVERYTHING = Step("scored", "That is the whole graph, so it scores 0.", _NOW)
BETWEEN = Step(
    "scored",
    "The piece of {v:name} lies between two bridges or more, so it lacks nothing and scores 0.",
    _NOW,
    label="between",
)
HANGING = Step(
    "scored",
    "This piece hangs by one bridge, and lacks one edge end. Each vertex scores ½ / {size}.",
    _NOW,
    label="hanging",
)
ISLAND = Step(
    "scored",
    "This island lacks two edge ends, a way in and a way out. Each vertex scores 1/{size}.",
    _NOW,
    label="island",
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}, an estimate of the edges that must change to make it {aim:text}.",
)
_SCORED = (ODD, NEAR_ODD, TOO_LARGE, EVERYTHING, BETWEEN, HANGING, ISLAND)


def _facts(moment: Moment) -> str | None:
    """What the last search saw. Whether a piece holds a bridge is not plain from that."""
    found, degrees, barred = [moment.root], list[str](), set[int]()
    for step, _, values in moment.past:
        if step is AGAIN:
            found, degrees, barred = [moment.root], [], set()
        elif step is FOUND:
            found.append(values["w"])
        elif step is OPENED:
            degrees.append(f"{values['degree']:,}")
        elif step is BARRED:
            barred.add(values["w"])
    leaving, goal = len(barred - set(found)), moment.constants["goal"]
    if len(found) > LISTED or (moment.outcome is BETWEEN and leaving < 2):
        return None
    ending = {GAVE_UP: "gave up", RAN_OUT: "ran out"}.get(moment.past[-1].step, "stopped")
    more = {"eulerian": f" Degrees asked, in order: {', '.join(degrees)}."}
    if moment.outcome in (BETWEEN, HANGING, ISLAND):
        more["two-edge"] = f" Edges that leave them: {leaving}."
    return (
        f"The graph, of {moment.constants['n']:,} vertices, is to be {_GOALS[goal]}. The search "
        f"from {named(moment.root)} {ending}, having found {names(found)}.{more.get(goal, '')}"
    )


def _reason(moment: Moment) -> str:
    u = named(moment.root)
    return {
        ODD: f"{u} has odd degree, so it lacks one edge end",
        NEAR_ODD: f"{u} has even degree, and the odd vertices tie its component in",
        TOO_LARGE: f"The piece of {u} is past the cap, and is ignored",
        EVERYTHING: f"{u} reaches the whole graph",
        BETWEEN: f"The piece of {u} already has two ways out",
        HANGING: f"The piece of {u} has one way out, and lacks a second",
        ISLAND: f"The island of {u} lacks a way in and a way out",
    }[moment.outcome]


def _stubs(moment: Moment) -> Ask | None:
    choices = ["None", "One", "Two"]
    if not (given := _facts(moment)):
        return None
    prompt = "How many missing edge ends does this sample find?"
    return Ask(given, prompt, choices[moment.result["stubs"]], f"{_reason(moment)}.", choices)


def _score(moment: Moment) -> Ask | None:
    stubs, size, score = (moment.result[key] for key in ("stubs", "size", "score"))
    if not stubs or not (given := _facts(moment)):
        return None
    why = f"{_reason(moment)}: ({stubs}/2) / {size} = {figure(score)}."
    return Ask(given, "Type this sample's score.", score, why)


def _lines(goal: str) -> list[Line]:
    search = [
        Line("  search depth first from u, finding S", *DFS_STEPS, RAN_OUT),
        Line("  past {cap} vertices: give up, and score 0", GAVE_UP, TOO_LARGE),
    ]
    whole = Line("  if S is every vertex: score 0", EVERYTHING)
    if goal == "two-edge":
        return [
            Line("  search depth first; stop past {cap} found", *DFS_STEPS, RAN_OUT, GAVE_UP),
            Line("  find S by a second such search, which", AGAIN),
            Line("    repeats no move v → w of the first", BARRED),
            Line("  if |S| > {cap}, or S is all: score 0", TOO_LARGE, EVERYTHING),
            Line("  if c > 1 edges leave S,"),
            Line("    or S holds a bridge: score 0", BETWEEN),
            Line("  else score (1 − c/2) / |S|", HANGING, ISLAND),
        ]
    if goal == "eulerian":
        search.insert(0, Line("  if u's degree is odd: score ½, and stop", ODD))
        search.insert(2, Line("  at any odd degree: stop, and score 0", NEAR_ODD))
    return [*search, whole, Line("  else score 1 / |S|", ISLAND)]


def plan(graph: Oracle, *, eps: float, samples: int | None, property: str) -> Plan:
    aim = _GOALS[property]
    if graph.n == 2 and property != "connected":
        raise InputError(f"No graph of two vertices is {aim}, so there is no distance to find.")
    custom = samples is not None
    samples, cap = samples or round_up(4 / eps**2), round_up(2 / eps)
    return Plan(
        arguments={"samples": samples, "cap": cap, "goal": property},
        named={"aim": aim},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=Band.additive(eps * graph.n + 1),
        question=f"How many edges is it from {aim}?",
        opening="To be {aim:text}, some pieces of the graph need more edge ends, and an edge gives "
        "two. Ask {samples:random vertex|random vertices} for their share of what is missing.",
        closing=FINISHED,
        pseudocode=[
            Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
            *_lines(property),
            Line("return n · the mean score", FINISHED),
        ],
        closeup={"panel": "stubs", "room": _SHOWN, "aim": aim},
        guarantee=r"\Pr\big[\,|\text{estimate} - \text{distance}| \le \varepsilon n + 1 = "
        rf"{tex(eps * graph.n + 1)}\,\big] \ge 2/3",
        cost=rf"s = {tex(samples)} \text{{ samples, each searching up to }} {tex(cap)} "
        r"\text{ vertices},\qquad O(d/\varepsilon^3) \text{ queries}",
    )


ALGORITHM = Algorithm(
    id="distance-repair",
    problem=problems.TO_REPAIR,
    method="Count the missing edge ends",
    credit="After Marko and Ron; these scores and their proof are ours",
    idea="What a graph lacks can be pinned on its pieces. An island lacks two edge ends, a piece "
    "that hangs by a bridge lacks one, and so does a vertex of odd degree if there is to be an "
    "Euler tour. A new edge supplies two, so the distance is half their number, give or take 1. "
    "Small pieces are found by a short search, and large ones are too few to matter. The paper "
    "handles any edge-connectivity, and gives the distance as a share of a bound on m. Here it is "
    "a number of edges, and a repair may raise a degree above d.",
    parameters=(
        Choice(
            id="property",
            label="Property",
            default="connected",
            choices={"connected": "Connected", "eulerian": "Eulerian", "two-edge": "No bridge"},
            help="Eulerian: connected, with every degree even. No bridge: connected, even after "
            "losing any one edge.",
        ),
    ),
    plan=plan,
    run=distance_to_repair,
    growth=lambda x: ("d/ε³", x.d / x.eps**3),
    advanced=True,
    questions=[
        Question("The missing edge ends", _stubs, _SCORED),
        Question("A sample's score", _score, _SCORED, needs=2),
        final_estimate(_SCORED, count_working),
    ],
)
