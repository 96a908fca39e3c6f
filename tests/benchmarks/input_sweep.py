"""Every algorithm on every family, at the ends of every control, as the stepper would run it.

python -m tests.benchmarks.input_sweep [--queries LIMIT] [--cases K] [--seed S] [--only TEXT]

Each case must give a sound payload or a plain message. The order is shuffled, so the first K
cases are a fair sample. A lower query limit makes the sweep much quicker, and leaves in view the
work that no query limit stops.
"""

import argparse
import random
import re
import resource
import signal
import sys
import time
import traceback
from collections import Counter
from urllib.parse import urlencode

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import (
    EPS,
    SAMPLES,
    SEED,
    STEP,
    Choice,
    Fraction,
    Switch,
    as_text,
)
from sublinear_core.experiments import sweeps
from sublinear_core.experiments.case import work
from sublinear_core.experiments.forecast import check_affordable
from sublinear_core.graphs.examples import EXAMPLES
from sublinear_core.graphs.families import FAMILIES, POINT_FAMILIES, SIZE
from sublinear_core.graphs.protocol import degree_counts
from sublinear_core.links.parse_link import read_link
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.scene import preview
from sublinear_core.truth import truth_of
from sublinear_core.views.json_reports import graph_report, run_report
from sublinear_core.views.player_payload import dumps, player_payload, truth_payload
from sublinear_core.views.trace_payload import detour_payload

MEMORY_BYTES = 4_000_000_000  # Of address space, which is well above what is resident.
SMALL, HUGE = 60, limits.IMPLICIT_VERTICES
# No edges, a hub and a clique, each stored and implicit; and weights.
FEW_POINTS = ["points-lattice:n=1", "points-clusters:n=9,size=3,spread=0", "points-dashes:n=30"]
AWKWARD = (
    *("path:n=1", "path:n=2", "random:n=60,degree=0", "islands:n=1e12,largest=1"),
    *("star:n=60", "star:n=1e12", "lollipop:n=30,head=30", "lollipop:n=1e6,head=1e6"),
    *("grid:n=1e12", "towns:n=1e12", "tree:n=60,weights=1e6"),
)
# Stored, and large enough to show work that grows faster than the graph.
LARGE = (
    *("grid:n=5e4,removed=0.1", "random:n=5e4,degree=6,weights=9", "attachment:n=5e4"),
    *("star:n=5e4", "lollipop:n=800,head=800"),
)
NOT_A_NUMBER = re.compile(r"\b(nan|inf|infinity)\b", re.IGNORECASE)


def ends(parameter):
    if isinstance(parameter, Choice):
        return list(parameter.choices)
    if isinstance(parameter, Switch):
        return ["on", "off"]
    if isinstance(parameter, Fraction):
        return ["1e-12", "1e-9", "0.999"]
    return [as_text(parameter.low), as_text(parameter.high)]


def graphs():
    """The parts of a link that name a graph."""
    specs = [f"example:{name}" for name in EXAMPLES]
    tiles = ["path:n=1", "random:n=60,degree=0", *specs]
    for family in FAMILIES.values():
        tiles.append(f"{family.id}:n={SMALL}")
        specs += [f"{family.id}:n={n}" for n in (1, 2, SMALL, HUGE)]
        for parameter in family.parameters:
            settings = [] if parameter is SIZE else [f"{parameter.id}={x}" for x in ends(parameter)]
            specs += [f"{family.id}:n={n},{each}" for each in settings for n in (202, HUGE)]
    scaled = [
        {"graph": tile, "scale": str(HUGE), "chained": chained}
        for tile in tiles
        for chained in ("off", "on")
    ]
    return [{"graph": spec} for spec in (*specs, *AWKWARD, *LARGE)] + scaled


def point_sets():
    sizes = (1, 2, SMALL, HUGE)
    return [{"graph": f"{family}:n={n}"} for family in POINT_FAMILIES for n in sizes]


def links(seed):
    """Each algorithm on each graph with a random mix of ends, and each end on the awkward ones."""
    rng, found = random.Random(seed), []
    for algorithm in ALGORITHMS.values():
        controls = {p.id: ends(p) for p in (EPS, SEED, SAMPLES, *algorithm.parameters)}
        for graph in point_sets() if algorithm.takes_points else graphs():
            mix = {key: rng.choice(own) for key, own in controls.items() if rng.random() < 0.3}
            found.append({"algorithm": algorithm.id, **graph, **mix})
        for key, value in ((key, value) for key, own in controls.items() for value in own):
            for spec in FEW_POINTS if algorithm.takes_points else AWKWARD:
                # With few samples, an extreme setting is run and not only refused.
                few = {SAMPLES.id: "1"} if rng.random() < 0.5 else {}
                found.append({"algorithm": algorithm.id, "graph": spec, **few, key: value})
    rng.shuffle(found)
    return found


def settings_of(link):
    settings, _, messages = read_link(link, None)
    if messages:
        raise InputError(messages[0])
    return settings


def step_through(link):
    job = settings_of(link).job()
    check_affordable(job)
    recording = Recording(job)
    shown = [player_payload(recording, STEP.high), truth_payload(recording, thorough=True)]
    if recording.result.samples:
        shown.append(detour_payload(recording, job.graph.n - 1, 0))
    truth = truth_of(job)
    report = run_report(job, recording.result, truth)
    check_text(dumps([*shown, report, job.plan.guarantee, job.plan.cost]))
    if report["truth"] == "must accept":
        assert report["estimate"] is True, "A tester rejected a graph that has the property."
    if isinstance(report["truth"], dict):
        assert report["truth"]["low"] < report["truth"]["high"], "The truth's bounds cross."
    promised = job.plan.basis in ("proved", "calibrated") and not report["notes"]
    return "missed" if promised and report["within"] is False else "answered"


def describe(link):
    graph = settings_of(link).load()
    counts = degree_counts(graph)
    assert counts.total() == graph.n
    assert sum(degree * count for degree, count in counts.items()) == 2 * graph.m
    assert max(counts) == graph.max_degree
    check_text(dumps([graph_report(graph), preview(graph)]))
    return "answered"


def vary(link):
    """One trial at the first point of a sweep, and one at the last."""
    rest = {key: value for key, value in link.items() if key != sweeps.VARY.id}
    cells = sweeps.sweep(settings_of(rest).case(), link[sweeps.VARY.id], 1)
    for cell in cells[0], cells[-1]:
        facts, (trial,) = work(cell.case, None, range(1))
        check_text(dumps([facts.growth, facts.notes, trial.estimate]))
    return "answered"


def cases(seed):
    rng, runs = random.Random(seed), links(seed)
    found = [(step_through, link) for link in runs] + [(describe, link) for link in graphs()]
    found += [(vary, link | {"vary": rng.choice(list(sweeps.VARY.choices))}) for link in runs[:100]]
    rng.shuffle(found)
    return found


def check_text(text):
    found = NOT_A_NUMBER.search(text)
    assert not found, text[max(0, found.start() - 80) : found.end() + 40]


def outcome(action, link):
    """An estimate outside its band is "missed", as a third of them may be."""
    try:
        return action(link)
    except InputError as error:
        check_text(str(error))
        return "refused"


def guarded(action, link, seconds):
    signal.alarm(seconds)
    try:
        return outcome(action, link)
    except Exception:
        print("FAULT", action.__name__, urlencode(link, safe=":=,"))
        print(traceback.format_exc(limit=-4), flush=True)
        return "fault"
    finally:
        signal.alarm(0)


def give_up(*_):
    raise TimeoutError


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--queries", type=int, default=limits.RUN_QUERIES)
    parser.add_argument("--cases", type=int)
    parser.add_argument("--skip", type=int, default=0, help="cases to pass over first")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="a pattern that a case's link must match")
    parser.add_argument("--seconds", type=int, default=60, help="a longer case is a fault")
    args = parser.parse_args()
    limits.RUN_QUERIES = args.queries
    limits.POINT_QUERIES = min(limits.POINT_QUERIES, args.queries)
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGALRM, give_up)
    named = [(action, link, urlencode(link, safe=":=,")) for action, link in cases(args.seed)]
    chosen = [case for case in named if re.search(args.only, case[2])][args.skip :][: args.cases]
    done = []
    try:
        for action, link, text in chosen:
            began = time.process_time()
            result = guarded(action, link, args.seconds)
            done.append((time.process_time() - began, result, f"{action.__name__} {text}"))
    except KeyboardInterrupt:
        print("Stopped early.")
    counts = Counter(result for _, result, _ in done)
    print(f"{len(done):,} of {len(named):,} cases: {dict(counts)}")
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:,.0f} MB")
    missed = [case for case in done if case[1] == "missed"]
    for heading, listed in ("The slowest", sorted(done, reverse=True)), ("Missed", missed):
        print(heading, *("{:6.1f} s  {}  {}".format(*case) for case in listed[:20]), sep="\n")
    return int("fault" in counts)


if __name__ == "__main__":
    sys.exit(main())
