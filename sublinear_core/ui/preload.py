"""Getting ready for the first visitor while the browser is still loading Streamlit."""

import gc
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

_QUIET_SECONDS = 8  # By then the first visitor's page has been drawn.

ready = threading.Event()
ready.set()  # Where the shell is run without app.py, there is nothing to wait for.


@asynccontextmanager
async def preloading(_: object) -> AsyncIterator[None]:
    ready.clear()
    threading.Thread(target=_preload, daemon=True).start()
    yield


def _preload() -> None:
    """Pages wait for this, since two threads that import one package can trip over each other."""
    try:
        from sublinear_core.teaching.lesson_values import HOME_RUN, figures, settings_of
        from sublinear_core.trace.recording import Recording
        from sublinear_core.ui import player, quick_run  # noqa: F401  Loaded ahead of need.
        from sublinear_core.ui.served_runs import served

        figures(HOME_RUN)
        served(settings_of(HOME_RUN), 0, lambda settings: Recording(settings.job()))
        gc.freeze()  # What is loaded by now stays, and need not be searched for garbage.
        gc.set_threshold(50_000)  # A recording is many small objects, and none of them garbage.
    finally:
        ready.set()
    time.sleep(_QUIET_SECONDS)
    _prepare_examples()


def _prepare_examples() -> None:
    """Or a class that arrives together would queue behind each graph's layout and truth."""
    from sublinear_core.algorithms import ALGORITHMS
    from sublinear_core.graphs.layout import can_draw
    from sublinear_core.links.settings import Settings
    from sublinear_core.trace.recording import Recording
    from sublinear_core.ui.served_runs import served

    for algorithm in ALGORITHMS.values():
        if not algorithm.advanced and can_draw((example := Settings.example(algorithm)).load()):
            served(example, 0, lambda settings: Recording(settings.job()))
