"""An experiment on a page: it runs in the background, and is redrawn as its results arrive."""

import csv
import io
import threading
import time
from collections.abc import Callable, Mapping, Sequence

import streamlit as st

from sublinear_core.common import limits
from sublinear_core.common.bounded_store import Store
from sublinear_core.common.errors import InputError
from sublinear_core.experiments.experiment import Cell, Experiment, WorkersLostError
from sublinear_core.experiments.pool import Pool
from sublinear_core.solutions import code_file
from sublinear_core.ui import lifespan, session
from sublinear_core.ui.served_runs import recording_now
from sublinear_core.views.markdown_escape import plain

_REDRAW_SECONDS, _EAGER_SECONDS, _LATER_REDRAW_SECONDS = 0.6, 5, 2  # Redrawing slows the server.
_GIVE_WAY_SECONDS = 0.5
_FIRST_SECONDS = 0.5  # A quick experiment is waited for, so that it is drawn only once.
_ABANDONED_SECONDS = 8  # Work pauses once its page has not been redrawn for this long.

_pool = Pool(courteous=True)
lifespan.at_shutdown.callback(_pool.close)
_finished = Store[Experiment](
    limits.KEPT_EXPERIMENTS, limits.KEPT_TRIALS, lambda experiment: experiment.progress[0]
)


class _Live:
    def __init__(self, key: object, experiment: Experiment) -> None:
        self.key, self.experiment = key, experiment
        self.stopped = False
        self.failure = ""  # Why it stopped, if the visitor did not stop it.
        self._watched = self._began = time.monotonic()
        self._thread: threading.Thread | None = None

    @property
    def running(self) -> bool:
        return not (self.stopped or self.experiment.finished)

    @property
    def redraw_seconds(self) -> float | None:
        eager = time.monotonic() - self._began < _EAGER_SECONDS
        return (_REDRAW_SECONDS if eager else _LATER_REDRAW_SECONDS) if self.running else None

    def watch(self, wait: float = 0) -> None:
        """Keep the work going, or take it up again."""
        self._watched = time.monotonic()
        if self.running and not (self._thread and self._thread.is_alive()):
            self._thread = threading.Thread(target=self._work, daemon=True)
            self._thread.start()
            self._thread.join(wait)

    def _work(self) -> None:
        def wanted() -> bool:
            if recording_now():  # Two cores may be halves of one, so a low priority is not enough.
                time.sleep(_GIVE_WAY_SECONDS)
            return not self.stopped and time.monotonic() - self._watched < _ABANDONED_SECONDS

        try:
            self.experiment.run(_pool, wanted)
        except WorkersLostError as error:
            self.failure, self.stopped = str(error), True
        except RuntimeError:
            if not _pool.closed:  # Otherwise the server is stopping.
                raise
        if self.experiment.finished:
            _finished.put(self.key, self.experiment)


def show(
    name: str, cells: Callable[[], list[Cell]], draw: Callable[[Sequence[Cell]], None]
) -> None:
    """Each visitor has one experiment at a time, which the page's name and address decide."""
    key = name, tuple(session.visit().address.items()), code_file.version()
    live: _Live | None = st.session_state.get("live")
    if live is None or live.key != key:
        if live:
            live.stopped = True
        try:
            live = st.session_state["live"] = _Live(key, _finished.get(key) or Experiment(cells()))
        except InputError as error:
            st.session_state.pop("live", None)
            st.warning(plain(str(error)))
            return
    live.watch(_FIRST_SECONDS)
    interval = live.redraw_seconds

    @st.fragment(run_every=interval)
    def results() -> None:
        live.watch()
        _progress(live)
        draw(live.experiment.cells)
        # Only the whole page sets the timer. A rerun forgets clicks, so they are read first.
        if live.redraw_seconds != interval:
            st.rerun()

    results()


def _progress(live: _Live) -> None:
    done, wanted = live.experiment.progress
    with st.container(horizontal=True, vertical_alignment="center", key="progress"):
        if live.experiment.finished:
            return
        stopped = "Stopped at " * live.stopped
        waiting = ". Working out the truth" * (done == wanted and not live.stopped)
        st.progress(done / (wanted or 1), f"{stopped}{done:,} of {wanted:,} runs{waiting}")
        # Several buttons in one place, so that a click which arrives twice does not undo itself.
        label = "Try again" if live.failure else "Go on" if live.stopped else "Stop"
        if st.button(label, key=label):
            live.failure, live.stopped = "", label == "Stop"
            st.rerun()
        if live.failure:
            st.warning(plain(live.failure))


def finding(sentence: str) -> None:
    st.container(key="finding").markdown(plain(sentence))


def download(name: str, rows: Callable[[], Sequence[Mapping[str, object]]]) -> None:
    """The rows hold figures and our own labels, never a user's text."""

    def written() -> bytes:
        table, out = rows(), io.StringIO()
        writer = csv.DictWriter(out, list(table[0]))
        writer.writeheader()
        writer.writerows(table)
        return out.getvalue().encode("utf-8-sig")

    icon = ":material/download:"
    st.download_button("CSV", written, f"{name}.csv", "text/csv", on_click="ignore", icon=icon)
