"""Where the app's graphs come from: a spec, or `upload:<token>` for a graph held by the server.

Uploads outlive a session, so that a reload finds them. They are held in memory for the browser that
sent them, and the least recently used are dropped first.
"""

import secrets
from typing import NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.bounded_store import Store
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.graphs import inline, specs
from sublinear_core.graphs.families import ALL_FAMILIES, Family
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.source import Source, rough_bytes
from sublinear_core.graphs.stored import StoredGraph

_UPLOAD = "upload:"


class _Upload(NamedTuple):
    name: str
    graph: StoredGraph
    owner: str
    spec: str | None  # The same graph written out, if it fits in a link.


_uploads = Store[_Upload](
    limits.KEPT_UPLOADS, limits.KEPT_UPLOAD_BYTES, lambda upload: rough_bytes(upload.graph)
)


def is_upload(source: str) -> bool:
    return source.startswith(_UPLOAD)


def is_drawing(source: str) -> bool:
    return source.startswith(specs.INLINE)


def family_of(source: str) -> Family | None:
    return ALL_FAMILIES.get(source.partition(":")[0])


def add_upload(graph: StoredGraph, name: str, owner: str) -> str:
    """Keep a graph. Returns the source that names it."""
    source = _UPLOAD + secrets.token_urlsafe(16)
    _uploads.put(source, _Upload(name, graph, owner, _spec(graph, name)))
    return source


def add_drawing(graph: StoredGraph, name: str, owner: str) -> str:
    """The same for a graph that can travel in the link, unless long names make it too large."""
    return _spec(graph, name) or add_upload(graph, name, owner)


def _spec(graph: StoredGraph, name: str) -> str | None:
    if isinstance(graph, PointSet):  # A link holds only edges, and rounds its places.
        return None
    try:
        return specs.INLINE + inline.encode(graph, name)
    except LimitError:
        return None


def lasting(source: str) -> str | None:
    return _upload(source).spec if is_upload(source) else source


def _upload(source: str) -> _Upload:
    upload = _uploads.get(source)
    if upload is None:
        raise InputError(
            "The uploaded graph is no longer on this server, or was uploaded from another browser. "
            "Upload it again, or ask its owner for a link from the Share button."
        )
    return upload


def for_visitor(source: str, visitor: str) -> str:
    """To anyone but its owner, an upload is one that is not there."""
    upload = _uploads.get(source)
    return _UPLOAD if upload and upload.owner != visitor else source


def canonical(source: str) -> str:
    return source if is_upload(source) else specs.canonical(source)


def find(source: str) -> Source:
    return Source.of(_upload(source).graph, source) if is_upload(source) else Source(source)


def load(source: str) -> KnownGraph:
    return find(source).load()


def title(source: str) -> str:
    return _upload(source).name if is_upload(source) else specs.title(source)
