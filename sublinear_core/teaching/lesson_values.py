"""The figures that a lesson's text can name, all computed from a real run."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl

import numpy as np
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from sublinear_core.common import wording
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.forecast import check_affordable
from sublinear_core.graphs.protocol import KnownGraph, component_count, degree_counts
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links.parse_link import read_link
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import exact_cost, full_cost
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import EstimatorTruth

# The main example, grown to a trillion vertices, where a tighter ε costs next to nothing.
HOME_RUN = "algorithm=components&example=main&graph=islands:n=1e12,largest=4&eps=0.05"

_MATH = re.compile(r"\$\$.*?\$\$|\$[^$]*\$", re.DOTALL)
_DISPLAYED = re.compile(r"^( *)\$\$(.+)\$\$$", re.MULTILINE)


def settings_of(link: str) -> Settings:
    settings, _, messages = read_link(dict(parse_qsl(link.rpartition("?")[2])), None)
    if messages:
        raise InputError(messages[0])
    return settings


@lru_cache(maxsize=200)
def figures(link: str) -> dict[str, Any]:
    job = settings_of(link).job()
    check_affordable(job, rehearse=False)
    graph, result, truth = job.graph, job.execute(Recorder()), truth_of(job)
    if isinstance(truth, EstimatorTruth):
        known: dict[str, Any] = {
            "truth": _shown(truth.value.low, truth.value.high),
            "references": [_shown(other.low, other.high) for other in truth.references],
            "low": truth.band[0],
            "high": truth.band[1],
            **truth.details,
        }
    else:
        known = {"truth": truth.verdict, "witnesses": truth.stages and truth.stages[-1][1]}
    return {
        **job.settings,
        **job.plan.arguments,
        **job.plan.named,
        **known,
        "n": graph.n,
        "m": graph.m,
        "d": graph.max_degree,
        "W": graph.max_weight,
        "C": component_count(graph),
        "full_read": full_cost(job),
        "exact_queries": exact_cost(job).queries,
        "estimate": result.estimate,
        "queries": result.queries,
        "calls": result.calls,
        "samples": job.plan.samples or result.samples,
        **_of_graph(graph),
    }


def _shown(low: float, high: float) -> float | str:
    return low if low == high else f"between {wording.number(low)} and {wording.number(high)}"


def _of_graph(graph: KnownGraph) -> dict[str, Callable[..., float]]:
    def stored() -> StoredGraph:
        if not isinstance(graph, StoredGraph):
            raise InputError("This figure needs a graph that is small enough to store.")
        return graph

    def heaviest_load(power: int) -> float:
        degrees, (a, b) = stored().degrees.astype(np.float64), stored().edges.T
        scores = degrees[a] ** (power - 1) + degrees[b] ** (power - 1)
        return float(np.bincount(np.where(degrees[a] <= degrees[b], a, b), scores).max(initial=0))

    def mean_weight() -> float:
        weights = stored().weights
        return 1.0 if weights is None else float(weights.mean())

    return {
        "components_up_to": lambda size: sum(
            k for s, k in graph.component_sizes.items() if s <= size
        ),
        "degree_at_least": lambda x: sum(k for d, k in degree_counts(graph).items() if d >= x),
        "heaviest_load": heaviest_load,
        "mean_weight": mean_weight,
    }


def _written(value: Any) -> object:
    return wording.number(value) if type(value) in (int, float) else value


_templates = SandboxedEnvironment(undefined=StrictUndefined, finalize=_written)
_templates.filters["percent"] = wording.percent
_templates.globals.update(run=figures, sqrt=math.sqrt, exp=math.exp, ln=math.log)


@lru_cache(maxsize=2000)
def filled(text: str, link: str) -> str:
    """Markdown with each {{ expression }} worked out for the run that the link names."""
    try:
        written = _templates.from_string(text).render(figures(link))
    except (TemplateError, ArithmeticError, TypeError) as error:
        raise InputError(f"A figure cannot be worked out: {error}.") from None
    # Streamlit sets a formula on a line of its own only if its $$ stand on theirs.
    written = _DISPLAYED.sub(r"\1$$\n\1\2\n\1$$", written)
    # In LaTeX a bare comma is followed by a space.
    return _MATH.sub(lambda found: re.sub(r"(?<=\d),(?=\d{3})", "{,}", found[0]), written)
