"""The key lemmas, each as a slider and a picture."""

from functools import lru_cache
from itertools import accumulate

import numpy as np
import streamlit as st

from sublinear_core.common import wording
from sublinear_core.common.errors import InputError
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import component_count, degree_counts
from sublinear_core.graphs.source import Source
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.teaching import lemmas
from sublinear_core.truth.solvers.greedy_matching import greedy_matching
from sublinear_core.ui import charts
from sublinear_core.views import chart_style
from sublinear_core.views.marked_graph import Picture
from sublinear_core.views.not_luck import hoeffding
from sublinear_core.views.palette import GREY, PALETTE

_MOST_VERTICES = 100
_POLLS, _POLLED = 60, 400


def show(kind: str, settings: Settings, key: str) -> None:
    graph = settings.load()
    if kind == "bound":
        _bound(settings.source(), settings.values.get("threshold", 3), key)
    elif not isinstance(graph, StoredGraph) or graph.n > _MOST_VERTICES or graph.m < 2:
        raise InputError(
            f"This picture needs 2 edges or more, and {_MOST_VERTICES} vertices at most."
        )
    elif kind == "greedy":
        _greedy(graph, settings.job().seed, key)
    else:
        {"scores": _scores, "levels": _levels, "pointed": _pointed}[kind](graph, key)


def show_pair(left: Settings, right: Settings, key: str) -> None:
    """Two graphs that a lower bound cannot tell apart, with the vertices where they differ."""
    one, other = graphs = left.load(), right.load()
    if one.n != other.n or one.n > _MOST_VERTICES:
        raise InputError(
            f"A pair needs two graphs of one size, of {_MOST_VERTICES} vertices at most."
        )
    differ = [v for v in range(one.n) if one.degree(v) != other.degree(v)]
    edges = [
        {(v, w) for v in range(g.n) for i in range(g.degree(v)) if v < (w := g.neighbor(v, i) or 0)}
        for g in graphs
    ]
    for side, (column, graph) in enumerate(zip(st.columns(2), graphs, strict=True)):
        picture = Picture(one if side == 0 or one.m >= other.m else other)
        picture.edges(edges[0] & edges[1], "", GREY, 2)
        picture.edges(edges[side] - edges[1 - side], "only in this graph", PALETTE["stop"], 3)
        picture.dots(picture.points, "", PALETTE["sample"], 10)
        picture.dots(picture.points[differ], "degrees differ here", PALETTE["active"], 11)
        pieces = component_count(graph)
        words = (
            f"Average degree {2 * graph.m / graph.n:.3g}, {pieces} component{'s' * (pieces > 1)}"
        )
        with column:
            st.markdown(f"**{words}**")
            charts.show(picture.figure, key=f"pair{side}-{key}", alt=words, height=14)


def _pointed(graph: StoredGraph, key: str) -> None:
    arrows = [sorted(e, key=lambda v: (graph.degree(v), v)) for e in graph.edges.tolist()]
    away = np.bincount([u for u, _ in arrows], minlength=graph.n)
    st.markdown(
        f"Both sets of scores add up to {2 * graph.m}. The largest falls from "
        f"**{graph.max_degree}** to **{2 * away.max()}**."
    )
    plain, pointed = Picture(graph), Picture(graph)
    plain.edges(arrows, "", GREY, 2)
    pointed.arrows(arrows, GREY)
    sides = (plain, "degree", graph.degrees), (pointed, "2 × edges that point away", 2 * away)
    for column, (picture, name, scores) in zip(st.columns(2), sides, strict=True):
        words = {"text": scores.tolist(), "textfont": {"color": "white"}}
        picture.dots(picture.points, name, PALETTE["sample"], 24, **words)
        with column:
            charts.show(picture.figure, key=f"{name}-{key}", alt=f"Each vertex's {name}", height=21)


def _scores(graph: StoredGraph, key: str) -> None:
    sizes = np.bincount(graph.component_labels)
    largest = max(2, int(sizes.max()))
    cap = st.slider("Cut every search off at", 1, largest, largest, key=key)
    own = sizes[graph.component_labels]
    picture = Picture(graph)
    picture.edges(graph.edges.tolist(), "", GREY, 2)
    for name, chosen, color in (("exact", own <= cap, "sample"), ("cut off", own > cap, "stop")):
        scores = [f"1/{size}".removesuffix("/1") for size in np.minimum(own, cap)[chosen]]
        picture.dots(
            picture.points[chosen], name, PALETTE[color], 13, text=scores, textposition="top center"
        )
    sums = sorted((sizes / np.minimum(sizes, cap)).tolist())
    bars = chart_style.axes("components, smallest first", "sum of its scores")
    colors = [PALETTE["stop" if total > 1 else "sample"] for total in sums]
    texts = list(map(wording.number, sums))
    bars.add_bar(
        x=list(range(1, len(sums) + 1)), y=sums, marker_color=colors, text=texts, hoverinfo="skip"
    )
    st.markdown(
        f"The scores add up to **{wording.number(sum(sums))}**, and there are **{len(sums)}** "
        f"components. The excess is {wording.number(sum(sums) - len(sums))}, and can never pass "
        f"n/cap = {wording.number(graph.n / cap)}."
    )
    left, right = st.columns([3, 2])
    with left:
        charts.show(picture.figure, key=f"graph-{key}", alt="Each vertex's score", height=21)
    with right:
        charts.show(bars, key=f"sums-{key}", alt="Each component's sum of scores", height=21)


def _levels(graph: StoredGraph, key: str) -> None:
    weights, tree = lemmas.weighted_edges(graph), lemmas.kruskal(graph)
    levels = sorted({0.0, *weights.values()})
    level = st.select_slider(
        "Keep the edges of weight at most i", levels, levels[1], lambda x: f"{x:g}", key
    )
    light = [edge for edge in weights if weights[edge] <= level]
    heavy = [edge for edge in tree if weights[edge] > level]
    count = component_count(StoredGraph(graph.n, light))
    st.markdown(
        f"This level has **{count}** components, and the tree has **{len(heavy)}** "
        f"edges heavier than {level:g}: just enough to join them up."
    )
    subgraph, spanning = Picture(graph), Picture(graph)
    subgraph.edges(weights, "too heavy", GREY, 1, "dot")
    subgraph.edges(light, "in this level", PALETTE["sample"], 5)
    subgraph.labels(list(weights), [f"{weight:g}" for weight in weights.values()])
    spanning.edges(
        (e for e in tree if e not in heavy), "Kruskal's tree so far", PALETTE["sample"], 5
    )
    spanning.edges(heavy, "its heavier edges", PALETTE["active"], 5, "dot")
    spanning.labels(tree, [f"{weights[edge]:g}" for edge in tree])
    _side_by_side(key, {"The level's subgraph": subgraph, "Kruskal's tree": spanning})


def _greedy(graph: StoredGraph, seed: int, key: str) -> None:
    ranks, matched = lemmas.ranked_edges(graph, seed), set(greedy_matching(graph, seed))
    settles = [len(lemmas.local_answers(graph, seed, edge)) for edge in ranks]
    telling = min(range(graph.m), key=lambda k: abs(settles[k] - 3)) + 1
    k = st.slider("Edges dealt with, in order of rank", 1, graph.m, telling, key=key)
    done = list(ranks)[:k]
    answers = lemmas.local_answers(graph, seed, edge := done[-1])
    st.markdown(
        f"After **{k}** edges the global pass finds that the latest is "
        f"**{'in' if edge in matched else 'not in'} M**. The local oracle finds that it is "
        f"**{'in' if answers[edge] else 'not in'} M** after asking about "
        f"**{len(answers)}** of the edges."
    )
    pictures = {}
    for alt, settled in (("Global", {e: e in matched for e in done}), ("Local", answers)):
        picture = pictures[f"{alt} greedy matching"] = Picture(graph)
        picture.edges(ranks, "", GREY, 1)
        picture.edges([edge], f"{alt}: the edge in question", PALETTE["active"], 18)
        picture.edges((e for e in settled if settled[e]), "in M", PALETTE["true"], 8)
        picture.edges((e for e in settled if not settled[e]), "not in M", PALETTE["stop"], 3, "dot")
        picture.labels(list(ranks), lemmas.told_apart(list(ranks.values())))
    _side_by_side(key, pictures)


def _side_by_side(key: str, pictures: dict[str, Picture]) -> None:
    for column, (alt, picture) in zip(st.columns(2), pictures.items(), strict=True):
        picture.dots(picture.points, "", GREY, 11)
        with column:
            charts.show(picture.figure, key=f"{alt}-{key}", alt=alt, height=21)


@lru_cache(maxsize=4)
def _polls(source: Source, threshold: int) -> list[list[float]]:
    """Each poll's share of marked vertices after every sample."""

    def poll(oracle: Oracle, rng: Randomness) -> list[float]:
        marks = (oracle.degree(rng.vertex(oracle.n)) >= threshold for _ in range(_POLLED))
        return [hits / taken for taken, hits in enumerate(accumulate(map(int, marks)), 1)]

    return [poll(Oracle(source.load()), Randomness(seed)) for seed in range(_POLLS)]


def _bound(source: Source, threshold: int, key: str) -> None:
    samples = st.select_slider("Samples, s", (4, 10, 25, 50, 100, 200, _POLLED), 25, key=key)
    polls, reach = _polls(source, threshold), hoeffding(samples)
    graph = source.load()
    share = sum(k for degree, k in degree_counts(graph).items() if degree >= threshold) / graph.n
    inside = sum(abs(poll[samples - 1] - share) <= reach for poll in polls)
    st.markdown(
        f"With **{samples}** samples the bound is ±**{reach:.3f}**, and **{inside}** of these "
        f"{_POLLS} polls are inside it. It promises two in three."
    )
    figure = chart_style.axes("samples", "share that is marked")
    xs = np.unique(np.geomspace(1, samples, 50).round().astype(np.int64)).tolist()
    figure.add_scatter(
        x=[x for _ in polls for x in (*xs, None)],
        y=[y for poll in polls for y in (*(poll[x - 1] for x in xs), None)],
        name="polls",
        mode="lines",
        line={"color": PALETTE["sample"], "width": 1},
        opacity=0.5,
    )
    every = np.geomspace(1, _POLLED, 60).tolist()
    for name, side, dash in (
        ("true share", 0, "solid"),
        ("Hoeffding's bound", 1, "dash"),
        ("", -1, "dash"),
    ):
        ys = [share + side * hoeffding(x) for x in every]
        line = {"color": PALETTE["true"], "width": 3, "dash": dash}
        figure.add_scatter(x=every, y=ys, name=name, mode="lines", line=line)
    figure.update_xaxes(type="log", tickvals=[1, 4, 10, 25, 100, _POLLED]).update_yaxes(
        range=[0, 1]
    )
    alt = "Polls narrowing inside the bound"
    charts.show(figure.update_layout(hovermode=False), key=f"chart-{key}", alt=alt, height=19)
