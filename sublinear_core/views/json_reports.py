"""Graphs, runs and the registries as plain JSON values, for the command line and the pages."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common.parameters import Parameter
from sublinear_core.graphs.examples import EXAMPLES
from sublinear_core.graphs.families import ALL_FAMILIES
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.graphs.repeated import stored_part
from sublinear_core.graphs.specs import EXAMPLE
from sublinear_core.runs.runner import Job, Result, exact_cost, full_cost
from sublinear_core.truth.blind_guess import empty_promise
from sublinear_core.truth.model import Quantity, TesterTruth, Truth
from sublinear_core.truth.spanning_forest import forest_weight


def catalogue() -> dict[str, Any]:
    return {
        "algorithms": [
            {
                "id": algorithm.id,
                "problem": algorithm.problem.id,
                "description": f"{algorithm.problem.label}. {algorithm.method}.",
                "parameters": _described(algorithm.parameters),
            }
            for algorithm in ALGORITHMS.values()
        ],
        "families": [
            {
                "id": family.id,
                "description": family.description,
                "parameters": _described(family.parameters),
            }
            for family in ALL_FAMILIES.values()
        ],
        "examples": [
            {"id": EXAMPLE + name, "description": f"{e.label}. {e.credit}", "parameters": []}
            for name, e in EXAMPLES.items()
        ],
    }


def _described(parameters: Iterable[Parameter]) -> list[dict[str, Any]]:
    return [
        {"id": p.id, "default": p.default, "allowed": p.allowed(), "help": p.help}
        for p in parameters
    ]


def graph_report(graph: KnownGraph) -> dict[str, Any]:
    stored = stored_part(graph)
    weight = forest_weight(graph) if stored and stored.weights is not None else None
    said = {
        "notes": list(stored.notes) if stored else [],
        "doubts": list(stored.doubts) if stored else [],
    }
    if isinstance(graph, PointSet):
        return {
            "n": graph.n,
            "dimensions": graph.dimensions,
            "mst_weight": graph.tree_weight,
        } | said
    return {
        "n": graph.n,
        "m": graph.m,
        "components": component_count(graph),
        "max_degree": graph.max_degree,
        "weighted": weight is not None,
        "msf_weight": weight,
        **said,
    }


def run_report(job: Job[KnownGraph], result: Result, truth: Truth) -> dict[str, Any]:
    """`truth` is a number where exact, else {low, high}, or a tester's verdict in words."""
    details: dict[str, Any]
    if isinstance(truth, TesterTruth):
        chance = truth.stages and truth.rejection_chance(job.plan.samples or 0)
        details = {"truth": truth.verdict, "rejection_chance": chance}
    else:
        details = {
            "truth": _figure(truth.value),
            "truth_label": truth.value.label,
            "band": [float(f"{end:.10g}") for end in truth.band],
            "references": {other.label: _figure(other) for other in truth.references},
        }
    empty = None if result.basis == "custom" else empty_promise(job, truth)
    return {
        "algorithm": job.algorithm.id,
        "eps": job.eps,
        "seed": job.seed,
        **asdict(result),
        **details,
        "within": truth.allows(result.estimate),
        "n": job.graph.n,
        "full_read": full_cost(job),
        "exact_queries": exact_cost(job).queries,
        "notes": [*job.plan.caveats, *truth.broken, *([empty.note] if empty else [])],
    }


def _figure(quantity: Quantity) -> float | dict[str, float]:
    return quantity.low if quantity.exact else {"low": quantity.low, "high": quantity.high}
