"""From an oracle for one vertex cover to an estimate of the smallest."""

from collections.abc import Callable

from sublinear_core.algorithms.matching.greedy_oracle_questions import hit_question
from sublinear_core.algorithms.search.hubs import Hubs
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.algorithm import Band
from sublinear_core.query_model.formulas import tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, figure, final_estimate
from sublinear_core.query_model.steps import Line, Recorder, Step


def estimate_cover(
    covers: Callable[[int], bool],
    hubs: Hubs | None,
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    samples: int,
    shift: float,
) -> float:
    """The shift keeps the sampling error from taking the estimate below the smallest cover."""
    hits = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        is_hub = hubs is not None and hubs.has(u)
        hit = is_hub or covers(u)
        hits += hit
        shifted = graph.n * hits / taken + shift
        estimate = min(shifted, float(graph.n))  # No cover is larger.
        step = HUB_HIT if is_hub else HIT if hit else MISS
        trace.step(step, score=int(hit), hits=hits, estimate=estimate)
    return estimate


_NOW = "The estimate is now min(n, {n} × {hits}/{sample} + {shift}) = {estimate}."

SAMPLED = Step("sampled", "Is vertex {u:name} in the cover?", "It is picked at random.")
HIT = Step("scored", "The sample is in the cover.", _NOW, label="sample in the cover")
HUB_HIT = Step("scored", "The sample is a hub, and so in the cover.", _NOW)
MISS = Step("scored", "The sample is not in the cover.", _NOW, label="sample outside it")
FINISHED = Step(
    "finished",
    "The answer is {estimate}. This cover takes both ends of edges that do not touch, and any "
    "cover needs one end of each. So it aims at up to twice the smallest, plus εn.",
)


def _working(moment: Moment) -> tuple[str, str]:
    n, shift, hits = moment.constants["n"], figure(moment.constants["shift"]), moment.shown["hits"]
    return (
        f"n = {n:,}, and the term in ε comes to {shift}. Of {moment.sample:,} samples, {hits:,} "
        "scored.",
        f"min({n:,}, {n:,} × {hits:,} / {moment.sample:,} + {shift})",
    )


POLL_QUESTIONS = hit_question(HIT, MISS), final_estimate([HIT, HUB_HIT, MISS], _working)


def sampling_lines(hub: int | None, test: Line, shift: str) -> list[Line]:
    hubs = [
        Line("  hit if degree(u) > {hub}: it is a hub", HUB_HIT),
        Line("  else, in the graph without hubs:"),
    ]
    return [
        Line("repeat s = {samples} times: pick a vertex u", SAMPLED),
        *(hubs if hub is not None else []),
        test,
        Line(f"return min(n, n · hits / s + {shift})", FINISHED),
    ]


def cover_band(n: int, eps: float, hub: int | None) -> Band:
    return Band(1, 2, above=eps * n * (1 if hub is None else 1.5))


def cover_guarantee(band: Band) -> str:
    return (
        rf"\Pr\big[\,\mathrm{{vc}} \le \text{{estimate}} \le 2\,\mathrm{{vc}} + {tex(band.above)}"
        r"\,\big] \ge 2/3,\quad\text{for the smallest cover's size } \mathrm{vc}"
    )
