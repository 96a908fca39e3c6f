"""Columns of text as Arrow arrays, which are split, searched and numbered in bulk.

Arrow's own conversions import pandas, which takes longer than reading a large file. These do not.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Texts: TypeAlias = Any  # An Arrow array of strings. Arrow has no type annotations.


def split_text(text: str, separator: str) -> Texts:
    data = text.encode()
    bounds = pa.py_buffer(np.array([0, len(data)], np.int32))
    whole = pa.StringArray.from_buffers(1, bounds, pa.py_buffer(data))
    return pc.split_pattern(whole, separator).flatten()


def texts(cells: Sequence[str]) -> Texts:
    """The cells, of which there is at least one. Decoded text never holds a zero byte."""
    return split_text("\0".join(cells), "\0")


def to_numpy(array: Any) -> NDArray[Any]:
    if isinstance(array, pa.ChunkedArray):
        array = array.combine_chunks()
    if array.type == pa.bool_():
        return np.from_dlpack(array.cast(pa.uint8())).view(bool)
    return np.from_dlpack(array)


def take(array: Texts, places: NDArray[Any]) -> Texts:
    buffer = pa.py_buffer(np.ascontiguousarray(places, np.int64))
    return array.take(pa.Array.from_buffers(pa.int64(), len(places), [None, buffer]))


def matches(array: Texts, pattern: str) -> NDArray[np.bool_]:
    return to_numpy(pc.match_substring_regex(array, pattern))


def numbered(chunks: Sequence[Texts]) -> tuple[Texts, NDArray[np.int32]]:
    """The distinct texts in order of first appearance, and each cell's place among them."""
    encoded = pa.chunked_array(chunks).dictionary_encode().chunks
    return encoded[-1].dictionary, np.concatenate([to_numpy(each.indices) for each in encoded])


def with_endings(array: Texts, endings: Sequence[str]) -> Texts:
    """The cells with the endings added to them in turn."""
    added = take(texts(endings), np.arange(len(array)) % len(endings))
    return pc.binary_join_element_wise(array, added, texts([""])[0])


def release_memory() -> None:
    """Arrow keeps what it has freed for itself, where numpy cannot use it."""
    pa.default_memory_pool().release_unused()
