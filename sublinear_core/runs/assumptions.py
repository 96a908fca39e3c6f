"""Checking a plan's assumptions against a graph, outside the algorithm and with no query."""

from dataclasses import replace

from sublinear_core.common.wording import number
from sublinear_core.graphs.arboricity import arboricity
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.protocol import Graph, KnownGraph, component_count
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.algorithm import Plan


def checked(plan: Plan, graph: Graph) -> Plan:
    """With a sentence for each assumption that fails or, on a user's own object, is unchecked."""
    broken, caveats = list(plan.broken), list(plan.caveats)
    if isinstance(graph, StoredGraph | ImplicitGraph):
        broken += _broken(plan, graph)
        caveats += _too_wide(plan, graph)
        caveats += _undecided(plan, graph)
    else:
        caveats += _unchecked(plan)
    if plan.arguments.get("heaviest", 1) > graph.n and plan.band.high > 1:
        broken.append("W is above n, so the variance is too large for the promise.")
    return replace(plan, broken=broken, caveats=caveats)


def _broken(plan: Plan, graph: KnownGraph) -> list[str]:
    found = []
    if plan.arguments.get("forest") is False and component_count(graph) > 1:
        found.append("The graph is not connected, so the tree's formula is wrong. Turn on forest.")
    if plan.named.get("connected") and component_count(graph) > 1:
        found.append("The graph is not connected, and the task assumes that it is.")
    if (least := plan.named.get("d0")) and 2 * graph.m / graph.n < least:
        found.append(
            f"The average degree is below the {least:g} assumed, so the sample may be too small."
        )
    if (most := plan.named.get("average_degree")) and (average := 2 * graph.m / graph.n) > most:
        found.append(
            f"The average degree is {average:.3g}, above the {most:g} given. Too many hubs may "
            "join the cover."
        )
    if (promised := plan.named.get("forests")) and promised < (known := arboricity(graph)).needed:
        found.append(
            f"The promise of arboricity {promised:,} is false: this graph needs at least "
            f"{known.needed:,} forests. The run cannot notice, and may be far off. "
            f"Set the arboricity to {known.enough:,}."
        )
    return found


def _too_wide(plan: Plan, graph: KnownGraph) -> list[str]:
    """For an answer that is at most a share of the edges."""
    most = plan.named.get("share_of_m", 0) * graph.m
    if not 0 < most <= plan.band.above:
        return []
    return [
        f"With {number(graph.m)} edges the answer is at most {number(most)}, so a band of "
        f"{plan.band.text} says nothing. It needs a small ε, and is for {plan.named['meant_for']}."
    ]


def _undecided(plan: Plan, graph: KnownGraph) -> list[str]:
    if promised := plan.named.get("forests"):
        needed, enough = arboricity(graph)
        if needed <= promised < enough:
            return [
                f"The promise of arboricity {promised:,} is not confirmed: this graph needs from "
                f"{needed:,} to {enough:,} forests. To be sure, set the arboricity to {enough:,}."
            ]
    return []


def _unchecked(plan: Plan) -> list[str]:
    assumed = ["the distances obey the triangle inequality"] if plan.named.get("metric") else []
    if plan.arguments.get("forest") is False:
        assumed.append("the graph is connected (if it may not be, turn on forest)")
    if least := plan.named.get("d0"):
        assumed.append(f"the average degree is at least {least:g}")
    if most := plan.named.get("average_degree"):
        assumed.append(f"the average degree is at most {most:g}")
    if promised := plan.named.get("forests"):
        assumed.append(f"the arboricity is at most {promised:,}")
    return [f"This run assumes, and cannot check, that {what}." for what in assumed]
