"""Why a solution failed, in a student's words."""

from statistics import median

from sublinear_core.common.wording import number
from sublinear_core.solutions.faults import CodeError
from sublinear_core.solutions.sandbox import Attempt
from sublinear_core.teaching.grading.cases import Runs
from sublinear_core.truth.model import EstimatorTruth

_AT_RANDOM = "Pick each vertex with graph.random_vertex()."
_NEAR = 0.12  # How close to a round factor the answers must be for that to be named.


def of_fault(runs: Runs, fault: CodeError) -> str:
    costly = f" {runs.solution.task.growth}" * (fault.cause == "limit")
    ranked = runs.solution.problem in ("matching", "cover") and "RecursionError" in str(fault)
    costly += (
        " Do the ranks fall along every chain of calls, and are they random and kept?" * ranked
    )
    return f"It did not finish on {runs.case.on}. {fault}{costly}"


def same_vertices(runs: Runs) -> str:
    return (
        f"Its vertices are not chosen at random: on {runs.case.on} it starts from the same ones "
        f"under every seed, so a graph could fool it by differing elsewhere. {_AT_RANDOM}"
    )


def bunched(runs: Runs, made: Attempt) -> str:
    return (
        f"Its vertices are not chosen at random: on {runs.case.on}, all {made.starts:,} that it "
        f"started from lie in just {made.tenths} of the ten tenths of the ids. {_AT_RANDOM}"
    )


def of_growth(small: Runs, large: Runs) -> str:
    few, many = (number(runs.queries / len(runs.attempts)) for runs in (small, large))
    return (
        f"Its queries grow too fast with n: {few} on {small.case.on}, but {many} on "
        f"{large.case.on}. {large.solution.task.growth} Do the samples or the cap depend on n?"
    )


def of_misses(runs: Runs) -> tuple[str, int]:
    """And the number of a typical run that missed."""
    case, truth, misses = runs.case, runs.truth, runs.misses
    answers = {k: float(a.answer) for k, a in enumerate(runs.attempts) if a.answer is not None}
    wrong = sorted((k for k in misses if k in answers), key=answers.__getitem__)
    telling = wrong[len(wrong) // 2]
    often = f"in {len(misses)} of {len(runs.attempts)} runs"
    blind = "It makes no query here, so its answer is a blind guess. " * (not runs.queries)
    if not isinstance(truth, EstimatorTruth):
        if truth.verdict == "must accept":
            return f"{blind}It rejects {case.on}, which is connected. {case.low}".strip(), telling
        far = "That graph is ε-far from connected, and may be accepted only one time in three."
        return f"{blind}It accepts {case.on}, {often}. {far} {case.high}".strip(), telling

    low, high = truth.band
    usual, value = median(answers.values()), truth.value.low
    allowed = (
        f"The truth is {truth.value.text}, and ε = {runs.job.eps:g} allows "
        f"{number(max(0, low))} to {number(high)}."
    )
    if (
        len(misses) < 0.8 * len(runs.attempts)
        or answers[wrong[0]] < low < high < answers[wrong[-1]]
    ):
        spread = f"from {number(min(answers.values()))} to {number(max(answers.values()))}"
        hint = f"Its answers scatter, so it takes too few samples. {case.wide}".strip()
        return (
            f"{blind}It misses on {case.on}, {often}, with answers {spread}. {allowed} {hint}",
            telling,
        )
    side, hint = ("high", case.high) if usual > high else ("low", case.low)
    words = f"It is too {side} on {case.on}, {often}: it says about {number(usual)}. {allowed}"
    factor = "" if hint else _factor(usual, value, runs.job.graph.n)
    cause = "" if blind else factor or hint or "It errs the same way each time, so look for a bias."
    return f"{blind}{words} {cause}".strip(), telling


def _factor(usual: float, value: float, n: int) -> str:
    factors = {2: "twice", 1 / 2: "half of", n: "n times", 1 / n: "1/n of", 2 / n: "2/n of"}
    for factor, words in factors.items():
        if value > 1 and abs(usual / value / factor - 1) < _NEAR:
            return f"That is about {words} the truth. Is a factor missing, or one too many?"
    return ""
