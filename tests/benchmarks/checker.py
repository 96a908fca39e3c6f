"""The check of right and wrong solutions. Run it as: python -m tests.benchmarks.checker [WORD]

With a word, only the solutions whose names hold it are tried. The exit status is 1 if a verdict is
wrong, or a textbook solution takes too long.
"""

import re
import sys
import tempfile
import time
from pathlib import Path

from sublinear_core.solutions import code_file
from sublinear_core.solutions.tasks import TASKS
from sublinear_core.teaching.grading.check import check
from tests.solutions.variants import WRONG, only

SECONDS = 30


def main(word=""):
    met = True
    files = {(problem, "textbook"): (None,) for problem in TASKS} | WRONG
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mine.py")
        for (problem, name), (expected, *edits) in files.items():
            if word not in f"{problem} {name}":
                continue
            path.write_text(only(problem, *edits), encoding="utf-8")
            began = time.monotonic()
            last = list(check(code_file.read(str(path))[0], 1))[-1]
            took, failed = time.monotonic() - began, last.passed is False
            good = (
                failed and re.search(expected, last.message)
                if expected
                else not failed and took < SECONDS
            )
            met &= bool(good)
            said = last.message if failed else "It passes."
            print(f"{'' if good else 'WRONG '}{problem}, {name}, {took:.0f} s: {said}", flush=True)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
