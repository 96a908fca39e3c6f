"""A run as one HTML file, with the player and its libraries, for use with no server or network."""

import base64
import gzip
import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from jinja2 import Environment

from sublinear_core.common import limits, wording
from sublinear_core.common.parameters import as_text
from sublinear_core.common.paths import ASSETS, BUNDLES
from sublinear_core.trace.recording import Recording
from sublinear_core.views.bundle import script, styles
from sublinear_core.views.player_payload import AS_USUAL, Presentation, dumps, player_payload
from sublinear_core.views.trace_payload import Json, window_payload

_MOST_WINDOWS = 12  # Each takes a replay of the run up to it.
_BUNDLES = {"vis": "vis-network.min.js", "plotly": "plotly.min.js"}


def export(
    recording: Recording,
    graph_title: str,
    step: int = 0,
    shown: Presentation = AS_USUAL,
    *,
    in_notebook: bool = False,
) -> tuple[str, str]:
    """The file's text, which opens on this step, and a notice if it holds only part of the run.

    `in_notebook` gives the page for a notebook's frame, which shows the player and nothing else.
    """
    job = recording.job
    payload = player_payload(recording, step, shown, thorough=True)
    fixed = _fixed_parts()
    css = styles() + (styles(ASSETS / "notebook" / "page.css") if in_notebook else "")
    room = limits.EXPORT_BYTES - sum(map(len, fixed.values())) - len(css) - 20_000
    windows = _windows(recording, payload, room - len(_packed(dumps(payload))))
    missing = _missing(recording, windows)
    payload["run"]["caveats"] += [missing] * bool(missing)
    run = {"payload": payload, "windows": windows, "missing": missing}
    given = {k: v for k, v in job.settings.items() if v is not None}
    edges = "" if job.algorithm.takes_points else f" and m = {job.graph.m:,}"
    template = Environment(autoescape=True).from_string(_text(ASSETS / "export.html"))
    html = template.render(
        title=f"{job.algorithm.problem.label}: {job.algorithm.method}",
        settings=f"{graph_title}, with n = {job.graph.n:,}{edges}. "
        + ", ".join(f"{key} = {as_text(value)}" for key, value in given.items()),
        algorithm=job.algorithm,
        in_notebook=in_notebook,
        styles=css,
        supported=_text(ASSETS / "supported.js"),
        notices=_notices(),
        parts={"run": _packed(dumps(run)), **fixed},
    )
    return html, missing


def _windows(recording: Recording, payload: Json, room: int) -> dict[int, Json]:
    """The opening window, and as many more as fit: the last, those that follow, those before."""
    first, count = recording.window_of(payload["start"]), len(recording.run_index.windows)
    windows = {first: payload["window"]}
    room -= len(_packed(dumps(payload["window"])))
    order = dict.fromkeys([first, count - 1, *range(first, count), *range(first, -1, -1)])
    for index in list(order)[1:_MOST_WINDOWS]:
        window = window_payload(recording, index)
        room -= len(_packed(dumps(window)))
        if room < 0:
            break
        windows[index] = window
    return windows


def _missing(recording: Recording, held: dict[int, Json]) -> str:
    starts = [window.sample for window in recording.run_index.windows]
    if len(held) == len(starts):
        return ""
    ends = [*starts[1:], recording.result.samples + 1]
    firsts = [starts[k] for k in sorted(held) if k - 1 not in held]
    lasts = [ends[k] - 1 for k in sorted(held) if k + 1 not in held]
    stretches = wording.listed(f"{a:,} to {b:,}" for a, b in zip(firsts, lasts, strict=True))
    return (
        f"This file holds only part of the run: samples {stretches}, "
        f"of {recording.result.samples:,}."
    )


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _packed(text: str) -> str:
    return base64.b64encode(gzip.compress(text.encode(), mtime=0)).decode()


@cache
def _fixed_parts() -> dict[str, str]:
    bundles = {f"{name}-bundle": _text(BUNDLES[name] / file) for name, file in _BUNDLES.items()}
    modules = f'globalThis.need = ({script(["player/offline.js"])})("");'
    parts = {"modules": modules, **bundles}
    return {name: _packed(text) for name, text in parts.items()}


@cache
def _notices() -> list[str]:
    """Each bundle's own heading, and the MIT licence, under which both are used."""
    headings = [_text(BUNDLES[name] / file).partition("*/")[0] for name, file in _BUNDLES.items()]
    licence = distribution("plotly").read_text("licenses/LICENSE.txt") or ""
    return [*(re.sub(r"(?m)^[ /]*\*+ ?", "", heading).strip() for heading in headings), licence]
