"""How fast experiments are. Run it as: python -m tests.benchmarks.experiments

The exit status is 1 if a target is missed.
"""

import random
import sys
import time
from functools import partial

from playwright.sync_api import sync_playwright

import sublinear_core as sl
from sublinear_core.experiments.comparisons import COMPARISONS
from tests.benchmarks.stepping import CLOCK, timed
from tests.browser.driver import Lab, launch, serve

GRAPHS = ("islands:n=1000", "islands:n=100000", "grid:n=10000,removed=0.4", "regular:n=10000,d=4")
TRIALS_SECONDS, TIMES_BARE, FIRST_MS = 3, 3, 1000
LINKS = (
    "/trials?algorithm=components",
    "/trials?algorithm=components&graph=islands:n=1e12&eps=0.05&trials=2000",
    "/sweep?algorithm=components",
    "/sweep?algorithm=matching",
    *(f"/compare?compare={name}" for name in COMPARISONS),
)
FOUND = """async () => {
    while (!document.querySelector(".st-key-finding p")) await new Promise(requestAnimationFrame);
}"""


def bare(lists, samples=400, cap=20):
    """The queries of `components` at ε = 0.1, with no call for any of them."""
    rng, queries, total = random.Random(1), 0, 0
    for _ in range(samples):
        queue = [rng.randrange(len(lists))]
        seen = set(queue)
        for v in queue:
            if len(queue) == cap:
                break
            own = lists[v]
            queries += 1
            for i in range(len(own)):
                w = own[i]
                queries += 1
                if w not in seen:
                    seen.add(w)
                    queue.append(w)
                    if len(queue) == cap:
                        break
        total += 1 / len(queue)
    return len(lists) * total / samples, queries


def seconds(work):
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def first_results():
    """For each link, the ms from following it in an open tab to its first finding."""
    with sync_playwright() as playwright, serve() as address:
        lab = Lab(launch(playwright).new_context(), address).open("/step")
        lab.page.evaluate(CLOCK)
        for n, link in enumerate(LINKS, 3):
            lab.follow(f"/step?graph=cycle:n={n}").page.wait_for_timeout(2000)
            yield link, timed(lab.page, "popstate", FOUND, partial(lab.go, link))


def main():
    met = True
    for spec in GRAPHS:
        graph = sl.generate(spec)
        lists = [list(graph.neighbors(v)) for v in range(graph.n)]
        run = partial(sl.run, "components", graph, eps=0.1)
        assert bare(lists) == (run().estimate, run().queries)
        pairs = [(seconds(run), seconds(partial(bare, lists))) for _ in range(100)]
        ours, theirs = map(min, zip(*pairs, strict=True))
        many = seconds(partial(sl.trials, "components", graph, 200, eps=0.1))
        met &= many < TRIALS_SECONDS and ours < TIMES_BARE * theirs
        print(f"{spec:<26} a run {ours / theirs:.2f} times the bare loop; 200 trials {many:.2f} s")
    for link, took in first_results():
        met &= took < FIRST_MS
        print(f"First results in {took:>5.0f} ms: {link}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
