"""Recursion on a stack of our own, since Python's may be too shallow for a local oracle."""

from collections.abc import Generator
from typing import Any, TypeVar, cast

T = TypeVar("T")

# A call in progress. To make another call it yields that one, and is sent its answer.
Call = Generator[Any, Any, T]


def run_recursion(call: Call[T]) -> T:
    """Run a call, and all that it makes, to the end.

    >>> def depth(k):
    ...     return 1 + (yield depth(k - 1)) if k else 0
    >>> run_recursion(depth(5000))
    5000
    """
    stack: list[Call[Any]] = [call]
    answer = None
    while stack:
        try:
            stack.append(stack[-1].send(answer))
            answer = None
        except StopIteration as returned:
            stack.pop()
            answer = returned.value
    return cast(T, answer)
