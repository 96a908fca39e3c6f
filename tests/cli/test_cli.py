import json
import os
import socket
import subprocess
import sys

import pytest

import sublinear_core as sl
from sublinear_core.cli import main


@pytest.fixture
def command(capsys):
    def run(line, *more):
        assert main([*line.split(), *map(str, more)]) == 0
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in line else out

    return run


def test_list(command):
    listed = command("list --json")
    assert {"components", "connectivity", "matching"} <= {a["id"] for a in listed["algorithms"]}
    families = {"islands", "grid", "random", "regular", "cycle", "star"}
    assert families <= {family["id"] for family in listed["families"]}
    assert "one of sorted, listed, all (default: sorted)" in command("list")


def test_info(command, tmp_path):
    file = tmp_path / "roads.csv"
    file.write_text("from,to,weight\na,b,2\nb,c,3.5\nc,a,9\nx,y,1\n")
    info = command("info --json", file)
    assert info.pop("notes")
    expected = {"n": 5, "m": 4, "components": 2, "max_degree": 2, "weighted": True}
    assert info == expected | {"msf_weight": 6.5, "format": "edges", "doubts": []}
    assert "minimum spanning forest 6.5" in command("info", file)
    assert command("run components --json --file", file)["truth"] == 2


def test_a_doubt_is_in_info_and_is_a_warning_elsewhere(command, tmp_path, capsys):
    file = tmp_path / "trees.csv"
    file.write_text("oak,elm\nash,fir\n")
    assert "header=header" in command("info --json", file)["doubts"][-1]
    assert main(["run", "components", "--json", "--file", str(file)]) == 0
    out, err = capsys.readouterr()
    assert (json.loads(out)["n"], "may be misread" in err) == (4, True)
    assert command("info --json --header header", file)["doubts"] == []


def test_run_gives_the_library_numbers(command):
    shown = command(
        "run matching --graph grid:n=400 --eps 0.3 --seed 4 --samples 30 --json "
        "--set order=listed --set memo=off"
    )
    settings = {"eps": 0.3, "seed": 4, "samples": 30, "order": "listed", "memo": False}
    result = sl.run("matching", sl.generate("grid:n=400"), **settings)
    assert (shown["estimate"], shown["queries"]) == (result.estimate, result.queries)
    assert shown["within"] == (abs(shown["estimate"] - shown["truth"]) <= 60)
    assert (shown["basis"], shown["references"]) == ("custom", {"maximum matching": 200})


def test_run_reports_a_miss_a_tester_and_an_interval(command):
    assert command("run components --graph cycle:n=99 --set cap=1 --json")["within"] is False
    tester = command("run connectivity --graph cycle:n=1e12 --json")
    assert (tester["estimate"], tester["truth"], tester["within"]) == (True, "must accept", True)
    bounded = command("run matching --graph cycle:n=1e12 --json")
    assert 0.4323e12 < bounded["truth"]["low"] < bounded["truth"]["high"] < 0.4324e12
    assert "99.9999% sure" in bounded["truth_label"]


def test_run_says_when_it_cost_more_than_reading_everything(command):
    assert "times the cost of a full read of 300" in command("run components --graph cycle:n=100")
    assert "% of a full read" in command("run components --graph cycle:n=1e5")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run components --graph cycle:n=9 --eps 2", "eps must be"),
        ("run components --graph nonsense", "no graph family"),
        ("run nonsense --graph cycle:n=9", "no algorithm"),
        ("run components", "Give --graph SPEC, --file F or --example"),
        ("run components --graph cycle:n=9 --set delta", "key=value"),
        ("run components --graph cycle:n=9 --eps 1e-9", "--max-queries raises the limit"),
        ("run matching --graph star:n=1e12 --max-queries 1000", "no result"),
        ("run mst --graph grid:n=99,weights=5000", "Try --set classes=4"),
        ("info no-such-file.csv", "no-such-file.csv"),
        ("frobnicate", "invalid choice"),
        ("--port 99999", "--port must be"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(capsys, line, cause):
    assert main(line.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port)]) == 2
    assert f"Cannot listen on '127.0.0.1:{port}'" in capsys.readouterr().err


def test_a_file_is_read_as_told_and_scaled_up(command, tmp_path):
    file = tmp_path / "roads.csv"
    file.write_text("from,to,weight,toll\na,b,2,7\nb,c,3,1\n")
    assert command("info --json --weight toll", file)["msf_weight"] == 8
    assert command("run components --json --scale 3e11 --file", file)["truth"] == 10**11
    chain = command("run mst-threshold --json --eps 0.5 --scale 300 --chained --file", file)
    assert chain["truth"] == 100 * 5 + 99 * 3


def test_a_shared_server_holds_smaller_graphs():
    code = "from sublinear_core.cli import main; main(['run', 'poll', '--graph', 'tree:n=2e6'])"
    shared = os.environ | {"SUBLINEAR_SHARED": "1"}
    done = subprocess.run([sys.executable, "-c", code], env=shared, capture_output=True, text=True)
    assert "held in memory is 1,000,000" in done.stderr


@pytest.mark.parametrize(
    ("algorithm", "exact"),
    [("poll", 900), ("degree-feige", 900), ("moments", 900), ("stars", 900), ("matching", 2700)],
)
def test_a_saving_is_measured_against_the_problems_exact_method(command, algorithm, exact):
    words = f"run {algorithm} --graph cycle:n=900 --samples 90"
    data = command(f"{words} --json")
    assert (data["exact_queries"], data["full_read"]) == (exact, 2700)
    assert ("of asking all 900 degrees" in command(words)) == (exact == 900)
