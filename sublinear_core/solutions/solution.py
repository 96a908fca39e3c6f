"""A student's function, with the lines of source that the player shows."""

import ast
import inspect
import linecache
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from sublinear_core.common.errors import InputError
from sublinear_core.solutions.tasks import MARK, TASKS, Task

_MODULE = "sublinear_student"


@dataclass(frozen=True)
class Solution:
    name: str
    problem: str
    filename: str
    lines: tuple[tuple[int, str], ...]  # Its own and its helpers', each with its number.
    text: str | None = None  # The whole file, if it comes from one.
    given: Callable[..., Any] | None = None  # Otherwise, the function itself.

    @property
    def task(self) -> Task:
        return TASKS[self.problem]

    def function(self) -> Callable[..., Any]:
        """A file is run afresh each time, so that no run inherits another's global variables."""
        found: Callable[..., Any] = (
            self.given or run_file(self.filename, self.text or "")[self.name]
        )
        return found


def of_function(function: object) -> Solution:
    if not callable(function) or not hasattr(function, MARK):
        raise InputError('Give an algorithm\'s id, or a function under @sl.solves("problem").')
    code = _code_of(function)
    lines = _shown_lines("".join(linecache.getlines(code.co_filename)), code)
    return Solution(code.co_name, getattr(function, MARK), code.co_filename, lines, given=function)


def in_file(filename: str, text: str) -> list[Solution]:
    """It runs the file."""
    marked = {
        value: name
        for name, value in reversed(run_file(filename, text).items())
        if inspect.isfunction(value) and hasattr(value, MARK)
    }
    return [
        Solution(name, getattr(f, MARK), filename, _shown_lines(text, _code_of(f)), text)
        for f, name in reversed(marked.items())
    ]


def run_file(filename: str, text: str) -> dict[str, Any]:
    module = sys.modules[_MODULE] = ModuleType(_MODULE)  # Dataclasses look their module up.
    module.__file__ = filename
    if (folder := str(Path(filename).parent)) not in sys.path:
        sys.path.append(folder)
    exec(_compiled(filename, text), vars(module))
    return vars(module)


@lru_cache(maxsize=4)
def _compiled(filename: str, text: str) -> CodeType:
    return compile(text, filename, "exec", dont_inherit=True)


def _code_of(function: Callable[..., Any]) -> CodeType:
    code = getattr(inspect.unwrap(function), "__code__", None)
    try:
        inspect.signature(function).bind("graph", "eps", "rng")
    except (TypeError, ValueError):
        code = None
    if not isinstance(code, CodeType):
        raise InputError("The function under @sl.solves must take (graph, eps, rng).")
    return code


def _shown_lines(text: str, code: CodeType) -> tuple[tuple[int, str], ...]:
    """The function, and the functions and classes beside it that it leads to."""
    try:
        tree = ast.parse(text)
    except SyntaxError:
        tree = ast.parse("")
    kinds = ast.FunctionDef, ast.ClassDef
    helpers = {node.name: node for node in tree.body if isinstance(node, kinds)}
    found: list[ast.FunctionDef | ast.ClassDef] = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef)
        and (node.decorator_list[0] if node.decorator_list else node).lineno == code.co_firstlineno
    ]
    for node in found:
        names = sorted({name.id for name in ast.walk(node) if isinstance(name, ast.Name)})
        found += (helpers[name] for name in names if helpers.get(name, node) not in found)
    source = text.split("\n")
    shown = {
        k: source[k - 1][node.col_offset :].expandtabs(4).rstrip()
        for node in found
        for k in range(node.lineno, (node.end_lineno or 0) + 1)
        if source[k - 1].strip()
    }
    return tuple(sorted(shown.items())) or ((0, "# Python has not kept this function's source."),)
