"""Tells a student's run as steps: one for each line, or each query, once it has been carried out.

Lines are traced only while the recorder takes them, and variables are written out only for a
window that is being kept. How many steps there are never depends on the second.
"""

import sys
from types import FrameType
from typing import Any

from sublinear_core.query_model.steps import Recorder, Step
from sublinear_core.solutions.variables import variables

_NOW = "{changes:text}"
SAMPLED = Step("sampled", "A sample begins, at vertex {u:name}.")
DEGREE = Step("visited", "A query: {v:name} has degree {degree}.", _NOW)
NEIGHBOR = Step("asked", "A query: neighbour {i} of {v:name} is {w:name}.", _NOW)
PAST_END = Step("asked", "A query: {v:name} has no neighbour {i}, so the answer is None.", _NOW)
# Each of these has one form for before the first sample, and one for after.
RAN = tuple(Step(kind, "Line {line} has run.", _NOW) for kind in ("noted", "told"))
YIELDED = tuple(Step(kind, "Its answer so far is {answer:text}.") for kind in ("noted", "scored"))
ANSWERED = Step("finished", "The answer is {answer:text}.")
FAILED = Step("finished", "{fault:text}")

_DEEPEST = 30  # Calls are counted no further.
_MOST_CHANGES, _LONGEST_CHANGE = 3, 40  # In a sentence.


class LineSteps:
    def __init__(self, filename: str, trace: Recorder) -> None:
        self._filename, self._trace = filename, trace
        self._tracing = self._unwinding = False
        self._outer_tracer = sys.gettrace()
        self._frame: FrameType | None = None
        self.line = 0
        self.base: FrameType | None = None  # Frames outside it are no part of the run.
        self._pending: tuple[Step | None, dict[str, Any]] | None = None  # None is a plain line.
        self._shown: tuple[FrameType | None, dict[str, str]] = None, {}
        self._ended = 0  # How many samples have had a last step.
        self.printed = ""
        self.interruption: BaseException | None = None  # The recorder's, and no fault of the code.

    def follow(self) -> None:
        """Trace lines, or stop, as the recorder now wants."""
        if self._tracing != self._trace.takes_lines:
            self._tracing = not self._tracing
            sys.settrace(self._called if self._tracing else self._outer_tracer)
            frame: FrameType | None = sys._getframe()
            while frame := self._own(frame):
                frame.f_trace = self._event if self._tracing else None
                frame = frame.f_back

    def close(self) -> None:
        if self._tracing:
            sys.settrace(self._outer_tracer)
        self._tracing = False

    def _is_own(self, frame: FrameType) -> bool:
        """A comprehension or a lambda counts as part of the line that holds it."""
        return frame.f_code.co_filename == self._filename and frame.f_code.co_name[0] != "<"

    def _own(self, frame: FrameType | None) -> FrameType | None:
        while frame and not self._is_own(frame):
            frame = None if frame is self.base else frame.f_back
        return frame

    def _called(self, frame: FrameType, *_: object) -> Any:
        return self._event if self._is_own(frame) else None

    def _event(self, frame: FrameType, event: str, _: object) -> Any:
        # While an exception unwinds, the frame that raised it stays the one on show.
        self._unwinding = event == "exception" or (self._unwinding and event == "return")
        if self._tracing and not self._unwinding:
            self._flush()
            if not self._trace.takes_lines:
                self.close()
            elif at := frame if event == "line" else self._own(frame.f_back):
                self._frame, self.line, self._pending = at, at.f_lineno, (None, {})
        return self._event

    def locate(self) -> None:
        """The code has called on the graph, and that takes the place of its line's own step."""
        if self._pending and self._pending[0]:
            self._flush()
        self._pending = None
        if frame := self._own(sys._getframe()):
            self._frame, self.line = frame, frame.f_lineno

    def sampled(self, u: int) -> None:
        self.locate()
        self._shown = None, {}
        self._take(SAMPLED, {"u": u}, afresh=True)
        self.follow()
        self._pending = (None, {}) if self._tracing else None

    def asked_degree(self, v: int, degree: int) -> None:
        self._pending = DEGREE, {"v": v, "degree": degree}

    def asked_neighbor(self, v: int, i: int, w: int | None) -> None:
        self._pending = (
            (PAST_END, {"v": v, "i": i}) if w is None else (NEIGHBOR, {"v": v, "i": i, "w": w})
        )

    def yielded(self, estimate: float, answer: str) -> None:
        """Past the steps that a sample may have, only its first estimate is kept."""
        self._flush()
        samples = self._trace.samples
        if self._trace.takes_lines or samples > self._ended:
            self._take(YIELDED[samples > 0], {"estimate": estimate, "answer": answer})
        self._ended = samples

    def finish(self, step: Step, **values: Any) -> None:
        if step is FAILED and self._pending == (None, {}):  # That line did not run to its end.
            self._pending = None
        self._flush()
        self._take(step, values)

    def _flush(self) -> None:
        if self._pending:
            (step, values), self._pending = self._pending, None
            self._take(step or RAN[self._trace.samples > 0], values)

    def _take(self, step: Step, values: dict[str, Any], *, afresh: bool = False) -> None:
        if self._frame and (afresh or self._trace.keeps_values):
            values |= self._state(self._frame)
        self.printed = ""
        try:
            self._trace.step(step, line=self.line, **values)
        except RecursionError:
            raise
        except BaseException as error:
            self.interruption = error
            raise

    def _state(self, frame: FrameType) -> dict[str, Any]:
        """With a `scope` come all of its variables, and otherwise those that have changed."""
        (last, before), now = self._shown, variables(frame)
        self._shown = frame, now
        fresh = frame is not last or not before.keys() <= now.keys()
        changed = {name: text for name, text in now.items() if fresh or before.get(name) != text}
        short = {name: text for name, text in changed.items() if len(text) <= _LONGEST_CHANGE}
        told = [f"{name} = {text}" for name, text in short.items() if not fresh]
        said = f"Now {'; '.join(told[:_MOST_CHANGES])}." if told else ""
        said += f" It printed “{self.printed.strip()}”." if self.printed.strip() else ""
        depth, caller = 0, frame.f_back
        while fresh and depth < _DEEPEST and (caller := self._own(caller)):
            depth, caller = depth + 1, caller.f_back
        scope = (
            frame.f_code.co_name + f", {depth}{'+' * (depth == _DEEPEST)} deep" * (depth > 1)
            if fresh
            else ""
        )
        return {"scope": scope, "variables": changed, "changes": said}
