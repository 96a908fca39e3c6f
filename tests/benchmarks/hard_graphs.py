"""Each method's worst success rate on the hard graphs, and a search for worse ones.

Run it as: python -m tests.benchmarks.hard_graphs [ID ...] [--only collection|search] [--seed N]
"""

import argparse
import time

from tests.hard_graphs.cases import NO_PROMISE, TOO_DEAR, standing, worst_of
from tests.hard_graphs.collection import COLLECTION
from tests.hard_graphs.search import DRAWS, search
from tests.hard_graphs.survey import survey
from tests.support import ON_GRAPHS

# Effort is counted in queries and calls, and not in seconds, so every machine gives the same rates.
LIMIT = 50_000  # Of a case's first run.
# The fewest runs of a case, the most, and the work after which it stops between the two.
SCREENING = (2, 30, 3_000)
SEARCHING = (8, 60, 40_000)
# How many of the riskiest cases go on, and then their runs as above.
ROUNDS = [(40, 6, 60, 20_000), (10, 20, 200, 100_000), (3, 50, 400, 600_000)]
SEARCH_ROUNDS = [(8, 40, 300, 200_000), (2, 200, 400, 1_000_000)]


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(title, *columns):
    print(f"\n{title}\n")
    row("method", "worst rate", "seeds", "on", *columns)
    print("|---" * (4 + len(columns)) + "|")


def figures(case):
    undecided = case.verdicts.count(None)
    doubt = f" ({undecided} runs undecided)" if undecided else ""
    return f"{case.rate:.0%}{doubt}", len(case.verdicts), case


def report_collection(algorithm):
    cases, left_out = survey(algorithm, LIMIT)
    screened = [case.extend(*SCREENING) for case in cases]
    worst = figures(worst_of(screened, ROUNDS)) if cases else ("no promise", "", "")
    dropped = set(cases) - set(standing(cases))
    left_out.update(TOO_DEAR if case.promised else NO_PROMISE for case in dropped)
    row(f"`{algorithm}`", *worst, len(standing(cases)), left_out[NO_PROMISE], left_out[TOO_DEAR])


def report_search(algorithm, seed):
    cases = search(algorithm, seed, draws=60, climbs=80, limit=LIMIT, effort=SEARCHING)
    row(f"`{algorithm}`", *figures(worst_of(cases, SEARCH_ROUNDS)), len(cases))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("ids", nargs="*", metavar="ID", help="the algorithms; all by default")
    parser.add_argument("--only", choices=["collection", "search"])
    parser.add_argument("--seed", type=int, default=0, help="of the search")
    options = parser.parse_args()
    if unknown := set(options.ids) - set(ON_GRAPHS):
        parser.error(f"there is no graph algorithm {min(unknown)}")
    algorithms = options.ids or ON_GRAPHS
    if options.only != "search":
        heading(f"The collection of {len(COLLECTION)} graphs", "cases run", NO_PROMISE, TOO_DEAR)
        for algorithm in algorithms:
            report_collection(algorithm)
    if options.only != "collection":
        heading(f"The search with seed {options.seed}", "cases run")
        for algorithm in filter(DRAWS.__contains__, algorithms):
            report_search(algorithm, options.seed)
    print(f"\n{time.process_time():.0f} s of one core")


if __name__ == "__main__":
    main()
