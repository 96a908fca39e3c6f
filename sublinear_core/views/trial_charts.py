"""The charts of many trials. A mark that stands for one trial carries its seed, to be clicked."""

from collections import Counter
from itertools import accumulate

import numpy as np
import plotly.graph_objects as go

from sublinear_core.common import wording
from sublinear_core.experiments.outcome import Outcome
from sublinear_core.experiments.statistics import confidence_interval
from sublinear_core.experiments.trials import Boosting
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth
from sublinear_core.views import chart_style
from sublinear_core.views.palette import GREY, PALETTE
from sublinear_core.views.run_chart import band, level

_BINS = 45
_LOOKS = {
    True: ("inside", PALETTE["sample"]),
    False: ("outside", PALETTE["stop"]),
    None: ("cannot be judged", GREY),
}
_TESTER_LOOKS = {
    True: ("accepted", PALETTE["sample"]),
    False: ("rejected", PALETTE["stop"]),
}


def _truth(outcome: Outcome) -> tuple[Quantity, float, float]:
    """The truth and the band. Where each seed has its own, these hold them all."""
    truths = [t for t in map(outcome.truth, outcome.trials) if isinstance(t, EstimatorTruth)]
    value = truths[0].value
    low, high = min(t.value.low for t in truths), max(t.value.high for t in truths)
    label = value.label + ", by seed," * ((low, high) != (value.low, value.high))
    return (
        Quantity(label, low, high),
        min(t.band[0] for t in truths),
        max(t.band[1] for t in truths),
    )


def _range(outcome: Outcome) -> tuple[float, float]:
    _, low, high = _truth(outcome)
    estimates = [trial.estimate for trial in outcome.trials]
    usual = float(np.quantile(estimates, 0.9))
    farthest = 3 * max(high, usual) - 2 * min(low, *estimates)  # A freak must not flatten the rest.
    low, high = min(max(low, 0), *estimates), max(high, min(max(estimates), farthest))
    margin = 0.06 * (high - low) or 0.5
    return low - margin, high + margin


def _draw_truth(figure: go.Figure, outcome: Outcome, axis: str) -> None:
    truth = outcome.facts.truth
    assert isinstance(truth, EstimatorTruth)
    value, low, high = _truth(outcome)
    word = "promised" if outcome.facts.basis == "proved" and outcome.facts.promised else "aim:"
    name = f"{word} {truth.promise.text}"
    marks = level(value, axis), band(name, low, high, axis)
    figure.layout.shapes = [shape for mark in marks for shape in mark.shapes]
    figure.add_traces([mark.key for mark in marks])


def histogram(outcome: Outcome, single: Outcome, *, pickable: bool = True) -> go.Figure:
    """One brick a trial. The axis is that of the single runs, so medians are seen to narrow."""
    if outcome.tester:
        figure = chart_style.axes("samples taken", "trials")
        values = [float(trial.samples) for trial in outcome.trials]
        low, high = -0.5, max(values) * 1.03 + 0.5
        width = float(np.ceil((high - low) / _BINS))
        kinds: list[bool | None] = [bool(trial.estimate) for trial in outcome.trials]
    else:
        figure = chart_style.axes("estimate", "trials")
        _draw_truth(figure, outcome, "x")
        values, kinds = [trial.estimate for trial in outcome.trials], outcome.verdicts
        low, high = _range(single)
        width = (high - low) / _BINS
    stacks: Counter[int] = Counter()
    for kind, (name, color) in (_TESTER_LOOKS if outcome.tester else _LOOKS).items():
        own = [k for k in range(len(values)) if kinds[k] is kind]
        bins, bases = [int((min(values[k], high - width / 2) - low) // width) for k in own], []
        for at in bins:
            bases.append(stacks[at])
            stacks[at] += 1
        if own:
            figure.add_bar(
                x=[low + (at + 0.5) * width for at in bins],
                y=[1] * len(own),
                base=bases,
                width=0.9 * width,
                name=f"{name}: {len(own):,}",
                marker={"color": color, "line_width": 0},
                customdata=[outcome.trials[k].seed for k in own] if pickable else None,
                hovertext=[
                    f"seed {outcome.trials[k].seed}: {wording.number(values[k])}" for k in own
                ],
                hoverinfo="text",
            )
    if beyond := sum(value > high for value in values):
        note = f"{beyond} farther out, up to {wording.number(max(values))} →"
        figure.add_annotation(text=note, x=1, y=0.5, xref="paper", yref="paper", showarrow=False)
    tallest = max(stacks.values())
    figure.update_yaxes(range=[0, 1.05 * tallest], dtick=1 if tallest < 6 else None)
    return figure.update_xaxes(range=[low, high], showgrid=False).update_layout(barmode="overlay")


def fan(single: Outcome) -> go.Figure:
    """The running estimates of the first trials."""
    figure = chart_style.axes("samples", "estimate so far")
    _draw_truth(figure, single, "y")
    figure.update_traces(showlegend=False)
    for kind, (_, color) in _LOOKS.items():
        points: list[tuple[float | None, ...]] = []
        for trial, verdict in zip(single.trials, single.verdicts, strict=True):
            if verdict is kind and trial.curve:
                points += [*((*point, trial.seed) for point in trial.curve), (None, None, None)]
        if points:
            x, y, seeds = zip(*points, strict=True)
            figure.add_scatter(
                x=x,
                y=y,
                mode="lines+markers" if single.facts.samples == 1 else "lines",
                line={"color": color, "width": 1.2, "dash": "solid" if kind else "dash"},
                opacity=0.55 if kind else 0.8,
                customdata=seeds,
                hovertemplate="seed %{customdata}<extra></extra>",
                showlegend=False,
            )
    low, high = _range(single)
    room = (high - low) * 0.4
    return figure.update_yaxes(range=[max(low - room, min(0, low)), high + room], showgrid=False)


def rejections(single: Outcome) -> go.Figure:
    """The share of the runs that has rejected by each sample, beside the exact chance of that."""
    truth, count, planned = single.facts.truth, len(single.trials), single.facts.samples
    assert isinstance(truth, TesterTruth)
    figure = chart_style.axes("samples", "rejected so far")
    stops = Counter(trial.samples for trial in single.trials if not trial.estimate)
    x = sorted({0, planned, *stops})
    if truth.stages is not None:
        at = np.unique(np.linspace(0, planned, 200).round()).astype(int).tolist()
        line = {"color": PALETTE["true"], "width": 3}
        exact = list(map(truth.rejection_chance, at))
        figure.add_scatter(x=at, y=exact, name="exact chance", mode="lines", line=line)
    line = {"color": PALETTE["sample"], "width": 3, "shape": "hv", "dash": "dot"}
    shares = [total / count for total in accumulate(stops[k] for k in x)]
    figure.add_scatter(x=x, y=shares, name="observed", mode="lines", line=line, showlegend=True)
    return figure.update_yaxes(range=[-0.04, 1.04], tickformat=".0%")


def success(outcome: Outcome, promised: float | None, exact: float | None) -> go.Figure:
    """The observed rate with its interval, beside what is promised or exactly so."""
    if outcome.tester:
        rate = outcome.rejection_rate
        low, high = confidence_interval(outcome.rejections, len(outcome.trials))
    else:
        rate, (low, high) = outcome.success_rate or 0, outcome.interval
    figure = chart_style.axes(
        "share that rejects" if outcome.tester else "share inside the band", ""
    )
    proved = outcome.facts.basis == "proved"
    claim, value = (
        ("exact", exact) if outcome.tester else ("promised" if proved else "aim", promised)
    )
    if value is not None:
        least = "" if outcome.tester else "≥ "
        _rate(figure, claim, value, PALETTE["true"], least + wording.percent(value))
    bars = {"array": [high - rate], "arrayminus": [rate - low], "thickness": 3, "width": 9}
    _rate(figure, "observed", rate, PALETTE["sample"], wording.percent(rate), error_x=bars)
    figure.update_xaxes(range=[0, 1.02], tickformat=".0%")
    return figure.update_layout(showlegend=False, yaxis={"ticks": "", "showgrid": False})


def _rate(figure: go.Figure, name: str, x: float, color: str, text: str, **more: object) -> None:
    figure.add_bar(
        x=[x],
        y=[f"{name} <b>{text}</b> "],
        orientation="h",
        marker_color=color,
        hoverinfo="skip",
        **more,
    )


def failures(boosting: Boosting, k: int, tester: bool) -> go.Figure:
    figure = chart_style.axes(
        "runs in a group, k", "groups that " + ("accept" if tester else "miss")
    )
    if boosting.bound:
        color, dash = (PALETTE["true"], "solid") if tester else (PALETTE["aside"], "dash")
        name = "exact" if tester else "theory"
        line = {"color": color, "width": 3, "dash": dash}
        figure.add_scatter(x=boosting.ks, y=boosting.bound, name=name, mode="lines", line=line)
    figure.add_scatter(
        x=boosting.ks,
        y=boosting.observed,
        name=f"observed to {boosting.band}",
        mode="lines+markers",
        line={"color": PALETTE["sample"], "width": 3},
        marker={"size": [16 if each == k else 7 for each in boosting.ks], "opacity": 1},
        hovertemplate="k = %{x}: %{y:.2%}<extra></extra>",
        showlegend=True,
        cliponaxis=False,
    )
    top = max(*boosting.observed, *(boosting.bound or ()), 0.1)
    figure.update_xaxes(tick0=1, dtick=4)
    return figure.update_yaxes(range=[0, 1.08 * top], tickformat=".0%")
