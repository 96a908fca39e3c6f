"""One run of a student's function."""

import inspect
import math
from collections.abc import Generator
from numbers import Real
from typing import Any, NoReturn, cast

import numpy as np

from sublinear_core.common.errors import InputError
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.problems import CONNECTIVITY
from sublinear_core.query_model.steps import Recorder
from sublinear_core.solutions import faults
from sublinear_core.solutions.faults import CodeError, Stop
from sublinear_core.solutions.line_steps import ANSWERED, FAILED, SAMPLED, LineSteps
from sublinear_core.solutions.solution import Solution
from sublinear_core.solutions.student_graph import StudentGraph
from sublinear_core.solutions.surroundings import surroundings
from sublinear_core.solutions.variables import shown
from sublinear_core.solutions.watchdog import watching

_ECHOED, _PRINTED = 2_000, 80  # Characters: of a plain run in a notebook, and of one step.


class Execution:
    def __init__(
        self, solution: Solution, oracle: Oracle, rng: Randomness, trace: Recorder
    ) -> None:
        self.solution, self.trace = solution, trace
        self._oracle, self._rng = oracle, rng
        self.lines = LineSteps(solution.filename, trace)
        # Until `random_vertex` is called, a query about a vertex that this sample has not met
        # begins the next sample. These are the ones that it has met.
        self.known: set[int] | None = set()
        self.alarm: tuple[str, str] | None = None
        self._yields = 0
        self._echo = _ECHOED if solution.given and type(trace) is Recorder else 0

    def progress(self) -> int:
        return self._oracle.queries + self.trace.samples

    def run(self, eps: float, threshold: int | None, stalls_at: int | None = None) -> float | bool:
        """Raises CodeError for a fault in the code, once that has been taken as the last step."""
        graph, rng = StudentGraph(self._oracle, self, threshold), self._rng.for_graph
        strict, lines = self.solution.given is None, self.lines
        try:
            with (
                surroundings(rng.getrandbits(32), self._print),
                watching(self.progress, self._raise_alarm, strict=strict, stalls_at=stalls_at),
            ):
                function = self.solution.function()
                lines.base = inspect.currentframe()
                lines.follow()
                try:
                    answer = self._answer(function(graph, eps, rng))
                finally:
                    lines.close()
                self._go_on()
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            if lines.interruption and not self.alarm:
                raise lines.interruption from None
            raise self._fault(error) from None
        if self.trace.on:
            lines.line = self._ending_line()
            lines.yielded(answer, self._said(answer))
            lines.finish(ANSWERED, estimate=answer, answer=self._said(answer))
        return answer

    def _fault(self, error: BaseException) -> CodeError:
        filename = self.solution.filename
        line = faults.line_of(error, filename) or self._ending_line()
        fault = faults.at_line(filename, line, *(self.alarm or faults.described(error)))
        if self.trace.on:
            self.lines.finish(FAILED, fault=str(fault), at=line)
        return fault

    def _ending_line(self) -> int:
        """Where the answer was given: the line traced last, or else the last that gives one."""
        numbers = [k for k, _ in self.solution.lines]
        texts = [text for _, text in self.solution.lines]
        opens = [k for k, text in enumerate(texts) if text[0] not in " )"]
        first = next((k for k in opens if texts[k].startswith(f"def {self.solution.name}(")), 0)
        own = range(first, next((k for k in opens if k > first), len(texts)))
        giving = [k for k in own if texts[k].lstrip().startswith(("return", "yield"))]
        return self.lines.line if self.trace.takes_lines else numbers[(giving or own)[-1]]

    def _answer(self, given: object) -> float | bool:
        if not inspect.isgenerator(given):
            return self._checked(given)
        steps: Generator[object, Any, object] = cast(Any, given)
        latest = None
        while True:
            try:
                value = next(steps)
            except StopIteration as end:
                return self._checked(latest if end.value is None else end.value)
            try:
                latest = self._checked(value)
                self._yields += 1
                if self._yields > self._oracle.limit:
                    self.stop_at_limit("estimates")
                self._go_on()
            except (InputError, Stop) as error:
                steps.throw(error)  # So that it has the line of the yield.
                raise
            if self.known:
                self.known.clear()
            if self.trace.on:
                self.lines.yielded(latest, self._said(latest))

    def _checked(self, answer: Any) -> float | bool:
        tester = self.solution.task.problem is CONNECTIVITY
        if isinstance(answer, bool | np.bool_):
            if tester:
                return bool(answer)
        elif not tester and isinstance(answer, Real) and math.fabs(answer) < 1e100:
            return float(answer)
        wanted = "True or False" if tester else "a finite number"
        hint = " Is a return missing?" * (answer is None)
        raise InputError(f"The answer is {shown(answer, plain=True)}, and must be {wanted}.{hint}")

    @staticmethod
    def _said(answer: float | bool) -> str:
        return ("reject", "accept")[answer] if isinstance(answer, bool) else shown(answer)

    def draw(self) -> int:
        self.known = None
        self._begin_sample(u := self._rng.vertex(self._oracle.n))
        return u

    def before_query(self, v: int) -> None:
        if self.known is not None and v not in self.known:
            self.known = {v}
            self._begin_sample(v)
        if self.alarm or self.lines.interruption:
            raise Stop
        if self.trace.on:
            self.lines.locate()

    def _begin_sample(self, u: int) -> None:
        self._go_on()
        if self.trace.samples >= self._oracle.limit:
            self.stop_at_limit("samples")
        if type(self.trace) is Recorder:
            self.trace.step(SAMPLED, u=u)
        else:
            self.lines.sampled(u)

    def _go_on(self) -> None:
        """The code may have caught what was meant to stop it."""
        if self.alarm or self.lines.interruption:
            raise Stop

    def stop_at_limit(self, what: str) -> NoReturn:
        self._raise_alarm(
            f"The run was stopped here, at the limit of {self._oracle.limit:,} {what}. Does every "
            "search and every loop have something to stop it?",
            "limit",
        )
        raise Stop

    def _raise_alarm(self, words: str, cause: str) -> None:
        self.alarm = self.alarm or (words, cause)

    def _print(self, text: str, stream: Any) -> None:
        if self._echo > 0:
            stream.write(text[: self._echo] + "…\n" * (len(text) >= self._echo))
            self._echo -= len(text)
        if len(self.lines.printed) < _PRINTED:
            self.lines.printed += text[:_PRINTED].encode(errors="replace").decode()
