"""The commands `exercise` and `check`, for a student's own algorithm."""

import argparse
import os
import shlex
from pathlib import Path
from typing import Any

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import SEED
from sublinear_core.common.wording import number
from sublinear_core.solutions import code_file
from sublinear_core.solutions.tasks import TASKS
from sublinear_core.teaching.grading.cases import cases_of
from sublinear_core.teaching.grading.check import Verdict, check
from sublinear_core.teaching.grading.starter import starter

_SIGNS = {True: "pass", False: "FAIL", None: "skip"}


def add_exercise_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help=f"one of: {', '.join(TASKS)}")
    parser.add_argument(
        "-o", "--output", default="mine.py", metavar="FILE", help="default: %(default)s"
    )


def run_exercise(args: argparse.Namespace) -> tuple[dict[str, Any], list[str]]:
    target = Path(args.output)
    text = starter(args.problem, target.name)
    try:
        with target.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise InputError(
            f"{quoted(target)} is there already, and was left alone. Give another name with -o."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot write {quoted(target)}: {error.strerror}.") from None
    then = f"Write your algorithm there, and then run: sublinear check {_word(args.output)}"
    return {"file": str(target), "problem": args.problem}, [f"Wrote {target}. {then}"]


def add_check_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="it runs with your rights, as under pytest")
    parser.add_argument("--seed", default=SEED.default, help="default: %(default)s")


def run_check(args: argparse.Namespace) -> tuple[dict[str, Any], list[str]]:
    from tqdm import tqdm

    seed, solutions = SEED.parse(args.seed), code_file.read(args.file)
    cases: list[dict[str, Any]] = []
    lines = []
    total = sum(len(cases_of(solution.problem)) for solution in solutions)
    with tqdm(total=total, unit="graph", leave=False, disable=None, miniters=0) as bar:
        for solution in solutions:
            lines.append(f"{solution.name}, for {solution.problem}:")
            for verdict in check(solution, seed, lambda: bar.update(0)):
                cases.append(_report(verdict, args.file))
                lines += _lines(cases[-1])
                bar.update()
    passed = all(case["passed"] is not False for case in cases)
    ending = "It passes. That is good evidence, and no proof." if passed else "It fails."
    if passed and (skipped := sum(case["passed"] is None for case in cases)):
        ending += f" It was too costly to judge on {skipped} of the {len(cases)} graphs."
    return {"passed": passed, "cases": cases}, [*lines, "", ending]


def _report(verdict: Verdict, file: str) -> dict[str, Any]:
    runs, failed = verdict.runs, verdict.passed is False
    fault = runs.attempts[verdict.telling].fault if failed else None
    steps = failed and not (fault and fault.cause in ("memory", "killed"))
    return {
        "function": runs.solution.name,
        "problem": runs.solution.problem,
        "name": runs.case.on,
        "n": runs.job.graph.n,
        "eps": runs.job.eps,
        "passed": verdict.passed,
        "runs": len(runs.attempts),
        "misses": len(runs.misses),
        "mean_queries": runs.queries / len(runs.attempts),
        "message": verdict.message,
        "line": fault and fault.line,
        "command": f'sublinear --code {_word(file)} --open "{runs.link(verdict.telling)}"'
        if steps
        else None,
    }


def _lines(case: dict[str, Any]) -> list[str]:
    right = f"right in {case['runs'] - case['misses']} of {case['runs']} runs"
    found = f"{right}; queries in each: {number(case['mean_queries'])}"
    found = case["message"] if case["passed"] is None else found
    lines = [f"  {_SIGNS[case['passed']]}  {case['name']}, ε = {case['eps']:g}: {found}"]
    if case["passed"] is False:
        lines += ["", case["message"]]
    return lines + ["", "Step through such a run with:", f"  {case['command']}"] * bool(
        case["command"]
    )


def _word(file: str) -> str:
    return f'"{file}"' if os.name == "nt" else shlex.quote(file)
