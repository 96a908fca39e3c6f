"""A bounded store that a server's visitors share."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

T = TypeVar("T")


class Store(Generic[T]):
    """Past `count` entries or `size` in all, the least recently used go, but never the last."""

    def __init__(self, count: int, size: int, size_of: Callable[[T], int]) -> None:
        self.count, self.size, self._size_of = count, size, size_of
        self._entries: OrderedDict[Hashable, tuple[T, int]] = OrderedDict()
        self._making: dict[Hashable, threading.Lock] = {}
        self._lock = threading.Lock()

    @property
    def busy(self) -> bool:
        return bool(self._making)

    def get(self, key: Hashable) -> T | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: T) -> None:
        with self._lock:
            entries = self._entries
            entries[key] = value, self._size_of(value)
            while len(entries) > 1 and (
                len(entries) > self.count or sum(size for _, size in entries.values()) > self.size
            ):
                entries.popitem(last=False)

    def made(self, key: Hashable, make: Callable[[], T]) -> T:
        """The entry, made if need be. Visitors who want the same one at once share the work."""
        with self._lock:
            turn = self._making.setdefault(key, threading.Lock())
        try:
            with turn:
                value = self.get(key)
                if value is None:
                    value = make()
                    self.put(key, value)
                return value
        finally:
            with self._lock:
                self._making.pop(key, None)
