"""The commands of `sublinear`, other than starting the app."""

import argparse
import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from sublinear_core import algorithms
from sublinear_core.cli.exercises import (
    add_check_flags,
    add_exercise_flags,
    run_check,
    run_exercise,
)
from sublinear_core.cli.file_flags import add_file_flags, file_overrules, read_file
from sublinear_core.cli.output import write
from sublinear_core.cli.problems import add_problem_flags, problems
from sublinear_core.common import limits, wording
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.common.parameters import EPS, SAMPLES, SEED, STEP, Whole, as_text, read_pairs
from sublinear_core.experiments import trials
from sublinear_core.experiments.forecast import TooLongError, check_affordable
from sublinear_core.experiments.pool import Pool
from sublinear_core.graphs import specs
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.remove_edges import REMOVED, remove_edges
from sublinear_core.graphs.repeated import SCALE, scale_up
from sublinear_core.links.examples import EXAMPLE, FOCUS, example_of
from sublinear_core.links.settings import GRAPH_KEYS
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import MAX_QUERIES, exact_cost, prepare
from sublinear_core.solutions import code_file
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.model import TesterTruth
from sublinear_core.views import json_reports
from sublinear_core.views.export import export
from sublinear_core.views.player_payload import Presentation

# What a command found: for --json, and as lines for a person.
Output = tuple[dict[str, Any], list[str]]

_WORKERS = Whole(id="--workers", label="Workers", help="", low=1, high=64)


def add_commands(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(dest="command")

    def command(name: str, action: Any, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary)
        sub.add_argument("--json", action="store_true", help="print JSON")
        sub.set_defaults(action=action)
        return sub

    command("list", _list, "list the algorithms and the graph families")
    info = command("info", _info, "show how a graph file is read")
    info.add_argument("file")
    add_file_flags(info)
    _add_run_flags(command("run", _run, "run an algorithm once, and compare it with the truth"))
    many = command("trials", _trials, "run an algorithm with many seeds, and count its successes")
    _add_run_flags(many)
    many.add_argument("--trials", default=trials.TRIALS.default, help="default: %(default)s")
    many.add_argument("--median", default=1, metavar="K", help="each trial is the median of K runs")
    many.add_argument("--workers", help="default: one for each core, up to 4")
    saved = command("export", _export, "write a run as one HTML file that needs no server")
    _add_run_flags(saved)
    saved.add_argument("-o", "--output", required=True, metavar="F.html", help="the file to write")
    saved.add_argument("--step", default=0, help="the step that it opens on")
    saved.add_argument("--focus", choices=list(FOCUS.choices), help="the large picture")
    add_problem_flags(command("problems", problems, "make a sheet of problems, and its answer key"))
    add_check_flags(command("check", run_check, "try your own algorithm on many graphs and seeds"))
    add_exercise_flags(command("exercise", run_exercise, "write a starter for your own algorithm"))


def _add_run_flags(run: argparse.ArgumentParser) -> None:
    run.add_argument("algorithm", metavar="ID", nargs="?", help="see: sublinear list")
    run.add_argument(
        "--code",
        default=argparse.SUPPRESS,
        metavar="FILE",
        help="your own algorithm, in place of an ID",
    )
    source = run.add_mutually_exclusive_group()
    source.add_argument("--graph", metavar="SPEC", help="for example islands:n=1000")
    source.add_argument("--file", help="a graph file, or a table of coordinates")
    run.add_argument(
        "--example",
        choices=list(EXAMPLE.choices),
        help="start from one of the algorithm's examples, which any other flag overrules",
    )
    run.add_argument("--removed", metavar="SHARE", help="remove this share of the edges")
    run.add_argument("--scale", metavar="N", help="repeat the graph up to N vertices")
    run.add_argument("--chained", action="store_true", help="join each copy to the next")
    run.add_argument("--eps", help=f"the accuracy, between 0 and 1 (default: {EPS.default})")
    run.add_argument("--seed", help=f"default: {SEED.default}")
    run.add_argument("--samples", help="default: the number that the analysis gives")
    run.add_argument("--max-queries", help=f"default: {limits.RUN_QUERIES}")
    run.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help="an algorithm's own setting"
    )
    add_file_flags(run)


def _list(_: argparse.Namespace) -> Output:
    data = json_reports.catalogue()
    lines = []
    for heading, entries in data.items():
        lines.append(heading.capitalize())
        for entry in entries:
            lines.append(f"  {entry['id']:<24}{entry['description']}")
            for p in entry["parameters"]:
                default = "" if p["default"] is None else f" (default: {as_text(p['default'])})"
                lines.append(f"    {p['id']:<22}{p['allowed']}{default}")
    return data, lines


def _info(args: argparse.Namespace) -> Output:
    graph, reading = read_file(args.file, args)
    data = {"format": reading.decisions["format"].taken, **json_reports.graph_report(graph)}
    said = data["notes"] + [f"Doubt: {doubt}" for doubt in graph.doubts]
    if "dimensions" in data:
        figures = {"points": "n", "dimensions": "dimensions", "lightest tree": "mst_weight"}
        return data, _table({name: f"{data[key]:,.12g}" for name, key in figures.items()}) + said
    weight = data["msf_weight"]
    rows = {
        "vertices": f"{data['n']:,}",
        "edges": f"{data['m']:,}",
        "components": f"{data['components']:,}",
        "largest degree": f"{data['max_degree']:,}",
        "weights": "none" if weight is None else f"minimum spanning forest {weight:,.12g}",
    }
    return data, _table(rows) + said


def _choose_algorithm(args: argparse.Namespace) -> None:
    """With --code, the ID may be left out, or be a function's name or its problem."""
    if args.code is not None:
        own = [algorithms.of_solution(solution) for solution in code_file.use(args.code)]
        named = (a.id for a in own if args.algorithm in (None, a.solution.name, a.problem.id))
        args.algorithm = next(named, args.algorithm)
    elif args.algorithm is None:
        raise InputError("Give an algorithm's ID (see: sublinear list), or --code FILE.")


def _example(args: argparse.Namespace) -> dict[str, str]:
    """The settings of the example that was asked for, if one was."""
    algorithm = algorithms.find(args.algorithm)
    return example_of(algorithm.id, args.example).link if args.example else {}


def _settings(args: argparse.Namespace) -> dict[str, object]:
    settings: dict[str, object] = {MAX_QUERIES.id: limits.RUN_QUERIES}
    settings |= {key: value for key, value in _example(args).items() if key not in GRAPH_KEYS}
    settings |= read_pairs(args.set)
    for parameter in (EPS, SEED, SAMPLES, MAX_QUERIES):
        if (given := getattr(args, parameter.id)) is not None:
            settings[parameter.id] = given
    return settings


@contextmanager
def _naming_flags() -> Iterator[None]:
    """A run that passes its limit is told which flags would help."""
    try:
        yield
    except LimitError as error:
        offers = error.offers.values() if isinstance(error, TooLongError) else ()
        flags = "".join(f"Try --set {key}={value}. " for key, value in offers)
        flags += "--max-queries raises the limit." * (
            "queries" in str(error) or "calls" in str(error)
        )
        raise LimitError(f"{error} {flags}".strip()) from None


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """SIGTERM leaves the block as Ctrl-C does, so that what it opened is closed."""
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _trials(args: argparse.Namespace) -> Output:
    _choose_algorithm(args)
    graph, settings = _graph(args), _settings(args)
    pool = Pool(None if args.workers is None else _WORKERS.parse(args.workers))
    with _unwinding_on_sigterm(), closing(pool), _naming_flags():
        outcome = trials.run_to_end(
            args.algorithm,
            graph,
            settings,
            args.trials,
            args.median,
            pool if pool.workers > 1 else None,
        )
    k, notes = trials.MEDIAN.parse(args.median), outcome.facts.notes
    data = {"algorithm": args.algorithm, **asdict(trials.TrialsResult.of(outcome))}
    data |= {"promised": trials.promised_chance(outcome, k), "basis": outcome.facts.basis}
    return data | {"notes": notes}, [trials.summary(outcome, k), *notes]


def _presentation(args: argparse.Namespace) -> Presentation:
    """An example's line of what to look for holds only if nothing overrules the example."""
    flags = "graph", "file", "removed", "scale", "chained", "eps", "seed", "samples", "set"
    if not args.example or any(getattr(args, flag) for flag in flags):
        return Presentation(focus=args.focus)
    example = example_of(args.algorithm, args.example)
    return Presentation(example.look, args.focus or example.focus)


def _export(args: argparse.Namespace) -> Output:
    _choose_algorithm(args)
    job = prepare(args.algorithm, _graph(args), _settings(args))
    target, step = Path(args.output), STEP.parse(args.step)
    for source, what in ((args.file, "the graph's own file"), (args.code, "your code")):
        if source and target.resolve() == Path(source).resolve():
            raise InputError(f"The output would overwrite {what}. Give it another name.")
    with _naming_flags():
        check_affordable(job)
        recording = Recording(job)
    title = (
        Path(args.file).name if args.file else specs.title(args.graph or _example(args)["graph"])
    )
    html, missing = export(recording, title, step, _presentation(args))
    try:
        size = target.write_bytes(html.encode(errors="replace"))
    except OSError as error:
        raise InputError(f"Cannot write {quoted(target)}: {error.strerror}.") from None
    data = {"file": str(target), "bytes": size, "whole": not missing, **asdict(recording.result)}
    data |= {"estimate": None} if recording.fault else {}
    ending = [f"The run ends in an error. {recording.fault}"] if recording.fault else []
    return data, [f"Wrote {target}, {size / 1e6:.1f} MB. {missing}".strip(), *ending]


def _run(args: argparse.Namespace) -> Output:
    _choose_algorithm(args)
    job = prepare(args.algorithm, _graph(args), _settings(args))
    with _naming_flags():
        check_affordable(job, rehearse=False)
        result = job.execute(Recorder())
    truth = truth_of(job)
    data = json_reports.run_report(job, result, truth)

    if isinstance(truth, TesterTruth):
        rows = {
            "answer": "accept" if result.estimate else "reject",
            "truth": f"{truth.verdict}. {truth.reason}",
        }
    else:
        rows = {"estimate": wording.number(result.estimate)}
        rows |= {q.label: q.text for q in (truth.value, *truth.references)}
        within = {True: "yes", False: "no", None: "not known"}[data["within"]]
        rows[f"within {truth.promise.text}"] = within
    rows["queries"] = f"{result.queries:,}, {exact_cost(job).compared(result.queries)}"
    kinds = (f"{count:,} {kind}" for kind, count in result.queries_by_kind.items() if count)
    rows["by kind"] = ", ".join(kinds) or "none"
    rows["samples"] = f"{result.samples:,} ({result.basis})"
    return data, _table(rows) + data["notes"]


def _graph(args: argparse.Namespace) -> KnownGraph:
    """A graph or a file replaces the example's, along with what was done to that."""
    example = _example(args) if args.graph is None and args.file is None else {}
    spec = example.get("graph", args.graph)
    if spec is None and args.file is None:
        raise InputError("Give --graph SPEC, --file F or --example NAME.")
    if spec is not None and (flags := file_overrules(args)):
        raise InputError(f"--{next(iter(flags))} is for a --file, not a --graph.")
    graph = _file_graph(args) if spec is None else specs.generate(spec)
    if share := REMOVED.parse(example.get(REMOVED.id, 0) if args.removed is None else args.removed):
        graph = remove_edges(graph, share)
    if (scale := example.get(SCALE.id) if args.scale is None else args.scale) is not None:
        return scale_up(graph, SCALE.parse(scale), chained=args.chained or "chained" in example)
    if args.chained:
        raise InputError("--chained joins the copies that --scale makes, so give both.")
    return graph


def _file_graph(args: argparse.Namespace) -> KnownGraph:
    for_points = algorithms.find(args.algorithm).takes_points
    graph = read_file(args.file, args, for_points=for_points)[0]
    if graph.doubts:
        doubts = " ".join(graph.doubts)
        write(sys.stderr, f"sublinear: warning: {quoted(args.file)} may be misread. {doubts}")
    return graph


def _table(rows: dict[str, str]) -> list[str]:
    width = max(map(len, rows))
    return [f"{label:<{width}}  {value}" for label, value in rows.items()]
