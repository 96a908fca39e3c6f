"""Where the app's graphs come from: a family's spec, or `upload:<token>` for a file.

Uploads outlive a session, so that a reload finds them. They are held in memory under a token that
cannot be guessed, and the least recently used are dropped first.
"""

import secrets
import threading
from collections import OrderedDict
from functools import lru_cache
from typing import NamedTuple

from sublinear_core import limits
from sublinear_core.errors import InputError
from sublinear_core.formats import parse_graph
from sublinear_core.graphs.families import generate, read_spec, write_spec
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph

_UPLOAD = "upload:"


class _Upload(NamedTuple):
    name: str
    graph: StoredGraph


_uploads: OrderedDict[str, _Upload] = OrderedDict()
_lock = threading.Lock()
_generated = lru_cache(maxsize=8)(generate)


def is_upload(source: str) -> bool:
    return source.startswith(_UPLOAD)


def add_upload(data: bytes, name: str) -> str:
    """Read a file and keep its graph. Returns the source that names it."""
    upload = _Upload(name, parse_graph(data, name))
    source = _UPLOAD + secrets.token_urlsafe(16)
    with _lock:
        _uploads[source] = upload
        while len(_uploads) > 1 and _over_limit():
            _uploads.popitem(last=False)
    return source


def _over_limit() -> bool:
    roughly_bytes = sum(80 * graph.n + 48 * graph.m for _, graph in _uploads.values())
    return len(_uploads) > limits.KEPT_UPLOADS or roughly_bytes > limits.KEPT_UPLOAD_BYTES


def _upload(source: str) -> _Upload:
    with _lock:
        if source not in _uploads:
            raise InputError("The uploaded graph is no longer on this server. Upload it again.")
        _uploads.move_to_end(source)
        return _uploads[source]


def canonical(source: str) -> str:
    return source if is_upload(source) else write_spec(*read_spec(source))


def load(source: str) -> KnownGraph:
    return _upload(source).graph if is_upload(source) else _generated(source)


def title(source: str) -> str:
    return _upload(source).name if is_upload(source) else read_spec(source)[0].label
