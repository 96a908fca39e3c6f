"""Compressed files and archives, unpacked in memory and within the limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from heapq import nlargest
from itertools import islice
from pathlib import PurePosixPath
from typing import IO, NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.memory_budget import need
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.vertex_table import NAMED, PEEK, PROSE, first_rows, part_with_edges

_STREAMS: dict[str, tuple[bytes, Callable[[io.BytesIO], io.BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", lambda packed: gzip.GzipFile(fileobj=packed)),
    "bzip2": (rb"BZh\d(1AY|\x17rE)", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ", lzma.LZMAFile),
}
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError, MemoryError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_CHUNK = 1 << 20
_LOOKED_AT = 10  # Files of an archive, in search of the edges and again of the vertices.
_HIDDEN = re.compile(r"/$|(^|/)(__MACOSX/|\.[^/.]|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_LABELS = re.compile(r"(^|[\W_])(nodes?|vertices|labels?|names)(\.csv|\.tsv|\.txt|$)")
_GRAPH = re.compile(r"^out\.|edge|links")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Member(NamedTuple):
    size: int
    open: Callable[[], IO[bytes] | None]

    def read(self, size: int) -> bytes:
        """Its start. Reading by chunks holds an entry to the size that it declares."""
        with self.open() or io.BytesIO() as stream:
            return b"".join(stream.read(min(_CHUNK, size - at)) for at in range(0, size, _CHUNK))


def unpack(data: bytes, reading: Reading) -> tuple[bytes, str, dict[str, bytes]]:
    """The innermost file, its name, and the files beside it. A workbook is left as it is."""
    name, others = reading.name, dict[str, bytes]()
    for _ in range(limits.PACKED_LAYERS + 1):
        if kind := _compression(data):
            with _complaints(kind):
                data = _inflated(data, _STREAMS[kind][1])
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
            reading.notes.append(f"Unpacked from {kind}.")
        elif _is_tar(data) or (_is_zip(data) and not is_workbook(data)):
            with _complaints("tar" if _is_tar(data) else "zip"):
                members = _members(data)
                name = _choose_file(members, reading)
                data = members[name].read(members[name].size + 1)
                others |= _beside(name, members, reading)
        else:
            return data, name, others
    raise LimitError(f"It is packed more than {limits.PACKED_LAYERS} times over. Unpack it first.")


def has_parts(data: bytes) -> bool:
    """Whether this is an archive or a workbook, compressed or not."""
    if kind := _compression(data):
        with suppress(*_DAMAGE), _STREAMS[kind][1](io.BytesIO(data)) as stream:
            data = stream.read(512)
    return _is_tar(data) or _is_zip(data) or data.startswith(_OLD_OFFICE)


def is_workbook(data: bytes) -> bool:
    """Whether this is an Office or OpenDocument file. One too large to unpack is refused."""
    if not _is_zip(data):
        return data.startswith(_OLD_OFFICE)
    with _complaints("zip"):
        members = _members(data)
    if "[Content_Types].xml" not in members and not members.keys() >= {"mimetype", "content.xml"}:
        return False
    _check_unpacked(sum(member.size for member in members.values()))
    return True


def _compression(data: bytes) -> str | None:
    return next((kind for kind, (mark, _) in _STREAMS.items() if re.match(mark, data)), None)


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:100]


def _is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def _complaints(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(f"This {kind} file is damaged or cut short. Get it again.") from None


def _inflated(data: bytes, opener: Callable[[io.BytesIO], io.BufferedIOBase]) -> bytes:
    """Measure first and keep nothing, so that refusing a file costs no memory."""
    size = 0
    with opener(io.BytesIO(data)) as stream:
        for chunk in iter(partial(stream.read, _CHUNK), b""):
            size += len(chunk)
            _check_unpacked(size)
        stream.seek(0)
        return stream.read(size)


def _members(data: bytes) -> dict[str, Member]:
    """The files of a tar or zip archive, by their paths."""
    if _is_tar(data):
        tar = tarfile.TarFile(fileobj=io.BytesIO(data))
        entries = list(islice(tar, limits.ARCHIVE_FILES + 1))
        count = len(entries)
        files = {e.name: Member(e.size, partial(tar.extractfile, e)) for e in entries if e.isfile()}
    else:
        archive = zipfile.ZipFile(io.BytesIO(data))
        count = len(infos := archive.infolist())
        files = {e.filename: Member(e.file_size, partial(_opened, archive, e)) for e in infos}
    if count > limits.ARCHIVE_FILES:
        raise LimitError(
            f"It holds more than {limits.ARCHIVE_FILES:,} files. Take the graph out of it first."
        )
    return {path: member for path, member in files.items() if not _HIDDEN.search(path)}


def _choose_file(members: Mapping[str, Member], reading: Reading) -> str:
    """The user's choice, or else the largest of the files that look most like a graph."""
    names = {path: PurePosixPath(path).name for path in members}

    def rank(path: str) -> tuple[bool, bool, int]:
        name = names[path].lower()
        is_beside = PROSE.search(name) or _LABELS.search(name)
        return not is_beside, bool(_GRAPH.search(name)), members[path].size

    if not members:
        raise InputError("The archive holds no file.")
    path, *rivals = nlargest(_LOOKED_AT, members, rank)
    if rivals := [rival for rival in rivals if rank(rival)[:2] == rank(path)[:2]]:
        with suppress(*_DAMAGE):
            heads = {each: first_rows(members[each].read(PEEK)) for each in (path, *rivals)}
            path = part_with_edges(path, heads)
    if len(members) > 1 and "part" not in reading.decisions:
        labels = names if len(set(names.values())) == len(names) else {key: key for key in names}
        path = reading.choose("part", labels, path)
    among = f", one of {len(members):,} files" if len(members) > 1 else ""
    reading.notes.append(f"Read from the archive: {quoted(path)}{among}.")
    _check_unpacked(members[path].size)
    return path


def _beside(main: str, members: Mapping[str, Member], reading: Reading) -> dict[str, bytes]:
    """The other files, likeliest tables of vertices first. Those that are not read are empty."""
    given, total = reading.overrules.get("vertices", "").casefold(), members[main].size

    def is_wanted(path: str) -> bool:
        name = PurePosixPath(path).name
        return given in (path.casefold(), name.casefold()) if given else bool(NAMED.search(name))

    folder = PurePosixPath(main).parent
    paths = sorted(
        members, key=lambda path: (not is_wanted(path), PurePosixPath(path).parent != folder)
    )
    others = {path: b"" for path in paths if path != main}
    for path in list(others)[:_LOOKED_AT]:
        if is_wanted(path) or (not given and members[path].size <= limits.BESIDE_BYTES):
            with suppress(*(() if is_wanted(path) else _DAMAGE)):
                _check_unpacked(total := total + members[path].size)
                others[path] = members[path].read(members[path].size + 1)
    return others


def _opened(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise InputError("The archive is encrypted. Unpack it with its password first.")
    # The zipfile module cannot bound the memory that its other methods take.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("This zip file uses an unusual method of compression. Unpack it first.")
    return archive.open(entry)


def _check_unpacked(size: int) -> None:
    if size > limits.UNPACKED_BYTES:
        raise LimitError(
            f"Unpacked, it is over the limit of {limits.UNPACKED_BYTES / 1e6:g} MB. "
            "Use a smaller one."
        )
    need(3 * size)  # Its chunks, the whole, and the layer round it.
