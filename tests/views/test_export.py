import json

from sublinear_core.cli import main
from sublinear_core.common import limits


def export(capsys, target, line):
    status = main(["export", *line.split(), "-o", str(target), "--json"])
    out, error = capsys.readouterr()
    return json.loads(out) if status == 0 else error


def test_a_usual_run_is_whole_small_and_keeps_its_licences(tmp_path, capsys):
    file = tmp_path / "run.html"
    report = export(capsys, file, "components --graph islands:n=5000 --eps 0.1")
    assert report["whole"]
    assert report["bytes"] == file.stat().st_size <= 3_000_000
    text = file.read_text(encoding="utf-8")
    assert all(notice in text for notice in ("Almende B.V", "Plotly, Inc.", "Permission is hereby"))


def test_a_long_run_is_cut_to_size_and_says_so(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(limits, "WINDOW_STEPS", 300)
    assert (
        main(["export", "poll", "--graph", "cycle", "--samples", "3000", "-o", f"{tmp_path}/a"])
        == 0
    )
    assert "samples 1 to 1,650 and 2,851 to 3,000, of 3,000" in capsys.readouterr().out


def test_a_bad_target_is_refused_and_the_graphs_file_is_kept(tmp_path, capsys):
    file = tmp_path / "graph.txt"
    file.write_text("a b\n")
    assert "Cannot write" in export(capsys, tmp_path / "no" / "run.html", "poll --graph cycle")
    assert "overwrite" in export(capsys, file, f"poll --file {file}")
    assert file.read_text() == "a b\n"
