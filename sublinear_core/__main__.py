"""`python -m sublinear_core`, which is the `sublinear` command."""

import sys

from sublinear_core.cli import main

if __name__ == "__main__":
    sys.exit(main())
