"""Files of one solution each, made by editing the textbook ones."""

import re
from pathlib import Path

TEXTBOOK = Path(__file__).with_name("textbook.py").read_text(encoding="utf-8")

_NO_CAP = ("while queue and len(seen) < cap", "while queue"), ("min(len(seen), cap)", "len(seen)")
_SAMPLES = "math.ceil(4 / eps**2)\n    total"
_PICK = "u = graph.random_vertex()\n        total"
_FRESH = ("self.ranks.setdefault(edge, self.rng.random())", "self.rng.random()")
_NO_MEMO = ("if edge not in self.memo:", "if True:")

# (problem, mistake): what the check should say, and the edits.
WRONG = {
    ("components", "blind guess"): ("blind guess", ("    total = 0\n", "    return graph.n / 2\n")),
    ("components", "no cap"): ("limit of", *_NO_CAP),
    ("components", "cap of 3"): ("cap large enough", ("math.ceil(2 / eps), m", "3, m")),
    ("components", "cap of 15"): ("too high on long paths", ("math.ceil(2 / eps), m", "15, m")),
    ("components", "cap of 10, many samples"): (
        "too high",
        ("math.ceil(2 / eps), math.ceil(4 /", "10, math.ceil(200 /"),
    ),
    ("components", "start counted twice"): (
        "counted twice",
        ("{u}, deque([u])", "{None}, deque([u])"),
        (_SAMPLES, "math.ceil(30 / eps**2)\n    total"),
    ),
    ("cover", "no recursion"): ("maximal", ("any(self.has(r, f) for r, f", "any(True for r, f")),
    ("components", "cap grows"): (
        "grow too fast",
        ("math.ceil(2 / eps), m", "graph.n**0.2 + 8, m"),
    ),
    ("components", "20 samples"): ("too few samples", (_SAMPLES, "20\n    total")),
    ("components", "1/ε samples"): ("too few samples", (_SAMPLES, "math.ceil(4 / eps)\n    total")),
    ("components", "first vertices"): ("not chosen at random", (_PICK, "u = k\n        total")),
    ("components", "even stride"): (
        "not chosen at random",
        (_PICK, "u = k * graph.n // samples\n        total"),
    ),
    ("components", "first half"): (
        "not chosen at random",
        (_PICK, "u = rng.randrange(graph.n // 2)\n        total"),
    ),
    ("components", "no n"): ("1/n of the truth", ("yield graph.n * total", "yield total")),
    ("poll", "100 samples"): (
        "too few samples",
        ("samples = math.ceil(1 / eps**2)", "samples = 100"),
    ),
    ("poll", "above, not from"): ("too low", (">= graph.threshold", "> graph.threshold")),
    ("connectivity", "whole graph"): ("no witness", ("< min(cap, graph.n)", "< cap")),
    ("connectivity", "no cap"): ("limit of|too fast", *_NO_CAP),
    ("connectivity", "cap of 20"): ("whole path", ("math.ceil(8 / (eps * d)) + 1", "20")),
    ("connectivity", "20 samples"): ("few vertices", ("math.ceil(16 / (eps * d))", "20")),
    ("mst", "no cap"): ("limit of", *_NO_CAP),
    ("mst", "cap of 4"): ("too high", ("math.ceil(2 * top / eps)", "4")),
    ("mst", "30 samples"): (
        "too few samples",
        ("math.ceil(2 * math.log(6 * top) * (top / eps) ** 2)", "30"),
    ),
    ("mst", "no n"): ("too low", ("graph.n - top", "0")),
    ("degree", "plain mean"): (
        "hub|too few",
        ("* 2 * away / edges", ""),
        ("96 * math", "50 * math"),
    ),
    ("degree", "no 2"): ("half of the truth", ("* 2 * away", "* away")),
    ("degree", "fixed samples"): ("square root", ("96 * math.sqrt(graph.n)", "2000")),
    ("matching", "no half"): ("twice the truth", ("graph.n / 2 * Greedy", "graph.n * Greedy")),
    ("matching", "fresh ranks"): ("same rank", _FRESH, _NO_MEMO),
    ("matching", "fresh ranks, memo"): ("same rank", _FRESH),
    ("matching", "ids for ranks"): ("too deep", (_FRESH[0], "edge")),
    ("matching", "50 samples"): ("too few samples", ("share(math.ceil(1 / eps**2))", "share(50)")),
    ("matching", "1/ε samples"): (
        "too few samples",
        ("share(math.ceil(1 / eps**2))", "share(math.ceil(1 / eps))"),
    ),
    ("cover", "fresh ranks"): ("same rank", _FRESH, _NO_MEMO),
    ("cover", "one end"): ("too low", ("graph.n * (Greedy", "graph.n / 2 * (Greedy")),
    ("cover", "50 samples"): ("too few samples", ("share(math.ceil(4 / eps**2))", "share(50)")),
}


def only(problem, *edits):
    """The textbook file with every other solution unmarked."""
    text = re.sub(rf'@sl.solves\("(?!{problem}").*\n', "", TEXTBOOK)
    for old, new in edits:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text
