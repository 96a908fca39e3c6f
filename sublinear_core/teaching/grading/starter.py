"""The file from which a student starts."""

import textwrap

from sublinear_core.common import limits
from sublinear_core.solutions.student_graph import members
from sublinear_core.solutions.tasks import task_of

_STARTER = '''"""{label}

{task}

{promise}

What you may ask:

{members}

rng is a seeded random.Random, for any other random choice. A run may make {limit:,} queries.
What you print is shown in the stepper, and not in the check.

    sublinear --code {name}    Step through it, line by line. Saving this file reloads it.
    sublinear check {name}     Try it on many graphs and seeds.
"""

import sublinear_core as sl


@sl.solves("{problem}")
def {function}(graph, eps, rng):
    # Return the answer. Or yield your answer so far after each sample, to see it on the chart.
    u = graph.random_vertex()
    degree = graph.degree(u)
    return {guess}  # A blind guess, for you to replace.
'''


def starter(problem: str, name: str = "mine.py") -> str:
    task = task_of(problem)
    listed = members(task)
    width = max(len(usage) for usage, _ in listed)
    tester = problem == "connectivity"
    return _STARTER.format(
        label=task.problem.label,
        task=textwrap.fill(f"The task: {task.asks}", 96),
        promise=textwrap.fill(f"The promise to keep: {task.promise} {task.growth}", 96),
        members="\n".join(f"    {usage:<{width}}  {words}" for usage, words in listed),
        name=name if name.removesuffix(".py").replace("-", "_").isidentifier() else "FILE",
        limit=limits.CODE_QUERIES,
        problem=problem,
        function="test" if tester else "estimate",
        guess="True" if tester else "0",
    )
