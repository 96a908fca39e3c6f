"""Runs the JavaScript tests in this folder under Node, on traces recorded here."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.algorithms.degrees import moments
from sublinear_core.common import limits
from sublinear_core.common.paths import package_folder
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.views.player_requests import ServedRun
from tests.algorithms.variants import VARIANTS
from tests.support import input_for

GRAPHS = ["grid:n=60,removed=0.5,weights=3", "cycle:n=3", "star:n=9", "cycle:n=1e12"]


def recorded(algorithm, spec, options):
    # The halving search happens only when the sample count is left to it.
    own_count = spec == "cycle:n=3" and ALGORITHMS[algorithm].run is moments.search
    size = {"eps": 0.9} if own_count else {"samples": 8}
    if ALGORITHMS[algorithm].problem.by_degrees and spec != "cycle:n=3":
        size = {"samples": 30}  # Enough for several windows.
    recording = Recording(
        prepare(algorithm, sl.generate(input_for(algorithm, spec)), size | options)
    )
    show = ServedRun(recording, 0)
    asks = ["detour/2/5", *(f"window/{k}" for k in range(len(recording.run_index.windows)))]
    return {
        "name": f"{algorithm} {options} on {spec}",
        "payload": json.loads(show.payload),
        "answers": {ask: json.loads(show.answer(ask)) for ask in asks},
        "result": vars(recording.result),
    }


def test_the_players_model(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WINDOW_STEPS", 40)
    monkeypatch.setattr(limits, "SAMPLE_STEPS", 150)
    runs = [recorded(a, spec, options) for a, options in VARIANTS for spec in GRAPHS]
    (tmp_path / "runs.json").write_text(json.dumps(runs))
    # Playwright's package carries a Node, so the tests need none installed.
    node = shutil.which("node", path=package_folder("playwright") / "driver") or "node"
    files = sorted(Path(__file__).parent.glob("*.test.js"))
    assert files
    environment = {**os.environ, "RUNS": str(tmp_path / "runs.json")}
    done = subprocess.run([node, "--test", *files], env=environment, capture_output=True)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-6000:]
