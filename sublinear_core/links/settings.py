"""All that decides a run, and its form as a link."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from sublinear_core import algorithms
from sublinear_core.common import limits, wording
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import EPS, SAMPLES, SEED, Parameter, as_text
from sublinear_core.experiments.case import Case
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.remove_edges import REMOVED
from sublinear_core.graphs.repeated import CHAINED, SCALE
from sublinear_core.graphs.source import Source
from sublinear_core.links import graph_sources
from sublinear_core.links.examples import EXAMPLE, example_of
from sublinear_core.query_model.algorithm import Algorithm
from sublinear_core.runs.runner import Job

GRAPH_KEYS = ("graph", REMOVED.id, SCALE.id, CHAINED.id)


@dataclass(frozen=True)
class Settings:
    """Always valid: each `with_` method checks its change, and raises InputError to refuse it."""

    algorithm: Algorithm
    graph: str  # See `graph_sources`.
    # By parameter id. Other algorithms' values stay, so that they are there on coming back.
    values: Mapping[str, Any]
    scale: int | None = None  # The graph is repeated up to this many vertices,
    chained: bool = False  # and its copies are joined.
    removed: float = 0.0  # Before that, this share of its edges is removed.

    @classmethod
    def example(cls, algorithm: Algorithm, name: str = EXAMPLE.default) -> "Settings":
        settings = cls(algorithm, "", {})
        for key, value in example_of(algorithm.id, name).link.items():
            settings = settings.with_setting(key, value)
        return settings

    @property
    def example_name(self) -> str | None:
        """Which of its algorithm's examples this is, if it is exactly one."""
        link = self.link()
        algorithm = link.pop("algorithm")
        return next((k for k in EXAMPLE.choices if example_of(algorithm, k).link == link), None)

    @property
    def parameters(self) -> dict[str, Parameter]:
        return {p.id: p for p in (EPS, SEED, SAMPLES, *self.algorithm.parameters)}

    def value(self, parameter: Parameter) -> Any:
        return self.values.get(parameter.id, parameter.default)

    def with_algorithm(self, algorithm_id: str) -> "Settings":
        """An example leads to an example. Any other graph stays, unless it is only that of an
        example of a problem that is being left."""
        algorithm = algorithms.find(algorithm_id)
        if name := self.example_name:
            return Settings.example(algorithm, name)
        leaving = algorithm.problem is not self.algorithm.problem
        if leaving and any(
            self.graph_link() == _graph_part(example_of(other.id, name).link)
            for other in algorithms.ALGORITHMS.values()
            for name in EXAMPLE.choices
            if other.problem is self.algorithm.problem
        ):
            return Settings.example(algorithm)
        # A sample count that suits one method is seldom right for another.
        return replace(self, algorithm=algorithm).with_setting(SAMPLES.id, None)

    def with_setting(self, key: str, value: object) -> "Settings":
        """Change the graph or one parameter. None puts a parameter back to its default."""
        if key == "graph":
            source = graph_sources.canonical(str(value))
            graph_sources.load(source)
            return replace(self, graph=source, scale=None, removed=0.0)
        if key == REMOVED.id:
            thinned = replace(self, removed=REMOVED.parse(value or 0))
            thinned.load()
            return thinned
        if key == CHAINED.id:
            return replace(self, chained=CHAINED.parse(value))
        if key == SCALE.id:
            scaled = replace(self, scale=None if value is None else SCALE.parse(value))
            scaled.load()
            return scaled
        parameter = self.parameters.get(key)
        if parameter is None:
            raise InputError(f"{self.algorithm.id} has no setting {quoted(key)}.")
        parsed = parameter.default if value is None else parameter.parse(value)
        return replace(self, values={**self.values, key: parsed})

    def source(self) -> Source:
        source = graph_sources.find(self.graph)
        return replace(source, scale=self.scale, chained=self.chained, removed=self.removed)

    def load(self) -> KnownGraph:
        return self.source().load()

    def title(self) -> str:
        title = graph_sources.title(self.graph)
        if self.removed:
            title += f", less {wording.percent(self.removed)} of its edges"
        if self.scale is None:
            return title
        copies = self.load().n // graph_sources.load(self.graph).n
        return f"{title} × {copies:,}" + ", chained" * self.chained

    def case(self) -> Case:
        given = {key: self.value(parameter) for key, parameter in self.parameters.items()}
        given["max_queries"] = limits.RUN_QUERIES
        return Case(self.algorithm.id, self.source(), given)

    def job(self) -> Job[KnownGraph]:
        return self.case().job()

    def link(self) -> dict[str, str]:
        """The query parameters that reproduce these settings."""
        shown = {
            key: as_text(self.value(parameter))
            for key, parameter in self.parameters.items()
            if parameter in (EPS, SEED) or self.value(parameter) != parameter.default
        }
        return {"algorithm": self.algorithm.id, **self.graph_link(), **shown}

    def graph_link(self) -> dict[str, str]:
        """Those of them that decide the graph."""
        link = {"graph": self.graph}
        link |= {REMOVED.id: as_text(self.removed)} if self.removed else {}
        link |= {SCALE.id: str(self.scale)} if self.scale else {}
        return link | ({CHAINED.id: as_text(True)} if self.scale and self.chained else {})

    def lasting_query(self) -> str | None:
        """The link as any server can open it, or None if it has an upload too large to carry."""
        graph = graph_sources.lasting(self.graph)
        return graph and urlencode(self.link() | {"graph": graph}, safe=":=,")


def _graph_part(link: Mapping[str, str]) -> dict[str, str]:
    return {key: link[key] for key in GRAPH_KEYS if key in link}
