"""The controls that choose a graph and its size, in the sidebar and on the Graph page."""

import math
from collections.abc import Mapping

import streamlit as st

from sublinear_core.common import limits, wording
from sublinear_core.common.parameters import STEP, Parameter
from sublinear_core.graphs.examples import EXAMPLES
from sublinear_core.graphs.families import ALL_FAMILIES, GRAPH_SEED, SIZE, read_spec, write_spec
from sublinear_core.graphs.implicit import ImplicitGraph, formula_of
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.remove_edges import REMOVED
from sublinear_core.graphs.repeated import CHAINED, SCALE, can_scale
from sublinear_core.graphs.specs import EXAMPLE
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links import graph_sources
from sublinear_core.links.settings import Settings
from sublinear_core.ui import session
from sublinear_core.ui.widgets import field, menu, slider, watched

_LARGEST_CARRIED = 100_000  # A larger n is not carried over to a family that may have to store it.
_POWERS = range(1, round(math.log10(limits.IMPLICIT_VERTICES)) + 1)

FAMILY_CHOICES = {family.id: family.label for family in ALL_FAMILIES.values()}


def graph_controls(settings: Settings) -> list[Parameter]:
    """The menu of all graphs, two fields and the slider. Returns the family's other parameters."""
    family = graph_sources.family_of(settings.graph)
    shape = family.parameters if family else ()
    shown = [parameter for parameter in shape if parameter is not GRAPH_SEED][:2]
    visit = session.visit()
    examples = {EXAMPLE + name: example.label for name, example in EXAMPLES.items()}
    own = {
        source: graph_sources.title(source) for source in (visit.upload, visit.drawing) if source
    }
    graph_menu("Graph", FAMILY_CHOICES | examples | own, settings)
    if shown:
        for column, parameter in zip(st.columns(len(shown), gap="xsmall"), shown, strict=True):
            with column:
                family_field(settings, parameter)
    else:
        graph = graph_sources.load(settings.graph)
        more = " The Graph page says how it was read." * graph_sources.is_upload(settings.graph)
        edges = " points" if isinstance(graph, PointSet) else f", m = {graph.m:,}"
        st.caption(f"n = {graph.n:,}{edges}.{more}")
    size_slider(settings)
    _removed_slider(settings)
    return [parameter for parameter in shape if parameter not in shown]


def graph_menu(label: str, choices: Mapping[str, str], settings: Settings) -> None:
    """A choice is a family's id, or a source."""
    family = graph_sources.family_of(settings.graph)
    current = family.id if family else settings.graph
    menu(label, choices, current if current in choices else None, _with_choice)


def _with_choice(settings: Settings, choice: str) -> Settings:
    """Go to a source, or to another family at about the same size."""
    if choice not in ALL_FAMILIES:
        return settings.with_setting("graph", choice)
    n = (
        read_spec(settings.graph)[1]["n"]
        if graph_sources.family_of(settings.graph)
        else SIZE.default
    )
    if choice in ("regular", "bipartite"):  # An odd or tiny n has no such graph of degree 3.
        n = max(4, n + n % 2)
    if "metric" in settings.algorithm.model:
        n = min(n, limits.METRIC_POINTS)
    suggested = ALL_FAMILIES[choice].suggested
    return settings.with_setting("graph", f"{choice}:n={min(n, _LARGEST_CARRIED)},{suggested}")


def family_field(settings: Settings, parameter: Parameter) -> None:
    def edit(now: Settings, value: object) -> Settings:
        changed = _with_value(now, parameter, value).with_setting(REMOVED.id, now.removed)
        return changed.with_setting(SCALE.id, now.scale)

    field(parameter, read_spec(settings.graph)[1][parameter.id], edit)


def _with_value(settings: Settings, parameter: Parameter, value: object) -> Settings:
    family, values = read_spec(settings.graph)
    return settings.with_setting("graph", write_spec(family, values | {parameter.id: value}))


def size_slider(settings: Settings) -> None:
    """Drags n itself where a formula gives the graph at any size, and otherwise scales it up."""
    base = graph_sources.load(settings.graph)
    as_made = settings.scale is None and not settings.removed
    by_formula = as_made and isinstance(formula_of(base), ImplicitGraph)
    if not by_formula and not can_scale(base):
        return
    current = settings.scale or base.n
    sizes = sorted({base.n, current, *(10**k for k in _POWERS if by_formula or 10**k > base.n)})
    if isinstance(base, PointSet):
        sizes = [n for n in sizes if n <= limits.IMPLICIT_POINTS]

    def edit(now: Settings, n: int) -> Settings:
        if by_formula:
            return _with_value(now, SIZE, n)
        return now.with_setting(SCALE.id, None if n == base.n else n)

    def take(n: int) -> None:
        """The run opens at its end, since what a new size changes is its cost and its answer."""
        session.change(lambda now: edit(now, n), step=STEP.high)

    st.select_slider(
        "Drag n" if by_formula else "Scale up",
        sizes,
        current,
        format_func=size_name,
        help="The graph answers from a formula, so it takes no memory at any size."
        if by_formula
        else SCALE.help,
        **watched("size", current, take),
    )
    if settings.scale:
        field(CHAINED, settings.chained, lambda now, on: now.with_setting(CHAINED.id, on))


def _removed_slider(settings: Settings) -> None:
    """For any stored graph whose family has no such setting of its own."""
    family = graph_sources.family_of(settings.graph)
    own = family and any(parameter.id == REMOVED.id for parameter in family.parameters)
    base = graph_sources.load(settings.graph)
    has_edges = isinstance(base, StoredGraph) and not isinstance(base, PointSet)
    if settings.removed or (has_edges and not own):
        slider(
            REMOVED.label,
            [k / 20 for k in range(21)],
            settings.removed,
            lambda now, share: now.with_setting(REMOVED.id, share),
            wording.percent,
            help=REMOVED.help,
        )


def size_name(n: int) -> str:
    for unit, word in ((10**12, "trillion"), (10**9, "billion"), (10**6, "million")):
        if n % unit == 0:
            return f"{n // unit} {word}"
    return f"{n:,}"
