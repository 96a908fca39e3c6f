"""A link that was shared from a release still opens the same run, on the same step.

released_links.json holds each link's fingerprint. One may change only with the correction of a
wrong result, which the docs must then list. `python -m tests.links.test_released_links ID ...`
takes those algorithms' fingerprints again, and those of any link that was added with null.
"""

import hashlib
import json
import sys
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from sublinear_core.links.parse_link import read_link
from sublinear_core.trace.run_index import Numbering
from tests.support import ON_GRAPHS

FILE = Path(__file__).with_name("released_links.json")
RELEASED = json.loads(FILE.read_text(encoding="utf-8"))


class Digest(Numbering):
    """Of what each numbered step does and asks. Its wording and its extra values may change."""

    def __init__(self):
        super().__init__()
        self.hash = hashlib.sha256()

    def watch(self, oracle, rng):
        oracle.listener = lambda *query: self.hash.update(repr(query).encode())

    def keep(self, step, values):
        self.hash.update(repr((step.kind, *map(values.get, "uvwab"))).encode())


def fingerprint(link):
    settings, _, messages = read_link(dict(parse_qsl(link)), None)
    assert messages == []
    digest = Digest()
    result = settings.job().execute(digest)
    figures = f"{digest.steps} steps, {result.queries} queries, answer {result.estimate:.9g}"
    return f"{figures}, {digest.hash.hexdigest()[:16]}"


def algorithm_of(link):
    return dict(parse_qsl(link))["algorithm"]


@pytest.mark.parametrize("link", RELEASED)
def test_a_released_link_gives_the_same_steps(link):
    assert fingerprint(link) == RELEASED[link]


def test_every_algorithm_has_a_fingerprint():
    assert set(map(algorithm_of, RELEASED)) == set(ON_GRAPHS)


if __name__ == "__main__":
    stale = [link for link, old in RELEASED.items() if not old or algorithm_of(link) in sys.argv]
    taken = RELEASED | {link: fingerprint(link) for link in stale}
    FILE.write_text(json.dumps(taken, indent=2) + "\n", encoding="utf-8")
