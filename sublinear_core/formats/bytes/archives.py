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
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import PurePosixPath

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.memory_budget import need
from sublinear_core.formats.reading import Reading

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
_HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_BESIDE = re.compile(
    r"read_?me|licen[cs]e|copying|citation|^(meta|ent|rel)\.|^(notes?|about|info|description)\b"
    r"|(^|[\W_])(nodes?|vertices|labels?|names)(\.csv|\.tsv|\.txt|$)"
    r"|\.(md|rst|pdf|html?|png|jpe?g|svg|docx?|bib|py|r|m|ipynb)$"
)
_GRAPH = re.compile(r"^out\.|edge|links")


def unpack(data: bytes, reading: Reading) -> tuple[bytes, str]:
    """The innermost file and its name. A workbook is left as it is."""
    name = reading.name
    for _ in range(limits.PACKED_LAYERS + 1):
        kind = next((kind for kind, (mark, _) in _STREAMS.items() if re.match(mark, data)), None)
        if kind:
            with _complaints(kind):
                data = _inflated(data, _STREAMS[kind][1])
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
            reading.notes.append(f"Unpacked from {kind}.")
        elif data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:100]:
            data, name = _from_tar(data, reading)
        elif _is_zip(data) and not is_workbook(data):
            data, name = _from_zip(data, reading)
        else:
            return data, name
    raise LimitError(f"It is packed more than {limits.PACKED_LAYERS} times over. Unpack it first.")


def is_workbook(data: bytes) -> bool:
    """Whether this is an xlsx file. One that could not be unpacked safely is refused."""
    if not _is_zip(data):
        return False
    with _complaints("zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        names, entries = archive.namelist(), archive.infolist()
    if "mimetype" in names and "content.xml" in names:
        raise InputError("It is an OpenDocument file. Save it as xlsx or CSV.")
    if "[Content_Types].xml" not in names:
        return False
    if not any(name.startswith("xl/") for name in names):
        raise InputError("It is an Office document but not a workbook. Save it as plain text.")
    _check_unpacked(sum(entry.file_size for entry in entries))
    for entry in entries:
        _check_method(entry)
    return True


def zip_chunks(data: bytes) -> Iterator[bytes]:
    """All that a zip file holds, a little at a time."""
    with _complaints("zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        for entry in archive.infolist():
            with archive.open(entry) as stream:
                yield from iter(partial(stream.read, _CHUNK), b"")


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


def _from_zip(data: bytes, reading: Reading) -> tuple[bytes, str]:
    with _complaints("zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_entries(len(archive.infolist()))
        files = (entry for entry in archive.infolist() if not entry.filename.endswith("/"))
        name = _choose_file({entry.filename: entry.file_size for entry in files}, reading)
        entry = archive.getinfo(name)
        _check_method(entry)
        with archive.open(entry) as stream:
            # Reading by chunks holds an entry to the size that it declares.
            return b"".join(iter(partial(stream.read, _CHUNK), b"")), name


def _from_tar(data: bytes, reading: Reading) -> tuple[bytes, str]:
    with _complaints("tar"), tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        entries = list(islice(archive, limits.ARCHIVE_FILES + 1))
        _check_entries(len(entries))
        files = {entry.name: entry for entry in entries if entry.isfile()}
        name = _choose_file({name: entry.size for name, entry in files.items()}, reading)
        return (archive.extractfile(files[name]) or io.BytesIO()).read(), name


def _choose_file(sizes: Mapping[str, int], reading: Reading) -> str:
    """The user's choice, or else the largest of the files that are named most like a graph."""

    def rank(path: str) -> tuple[bool, bool, int]:
        name = PurePosixPath(path).name.lower()
        return not _BESIDE.search(name), bool(_GRAPH.search(name)), sizes[path]

    shown = [path for path in sizes if not _HIDDEN.search(path)]
    if not shown:
        raise InputError("The archive holds no file.")
    path = max(shown, key=rank)
    if len(shown) > 1 and "part" not in reading.decisions:
        base_names = [PurePosixPath(each).name for each in shown]
        labels = base_names if len(set(base_names)) == len(shown) else shown
        path = reading.choose("part", dict(zip(shown, labels, strict=True)), path)
    among = f", one of {len(shown):,} files" if len(shown) > 1 else ""
    reading.notes.append(f"Read from the archive: {quoted(path)}{among}.")
    _check_unpacked(sizes[path])
    return path


def _check_method(entry: zipfile.ZipInfo) -> None:
    if entry.flag_bits & 1:
        raise InputError("The archive is encrypted. Unpack it with its password first.")
    # The zipfile module cannot bound the memory that its other methods take.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("This zip file uses an unusual method of compression. Unpack it first.")


def _check_entries(count: int) -> None:
    if count > limits.ARCHIVE_FILES:
        raise LimitError(
            f"It holds more than {limits.ARCHIVE_FILES:,} files. Take the graph out of it first."
        )


def _check_unpacked(size: int) -> None:
    if size > limits.UNPACKED_BYTES:
        raise LimitError(
            f"Unpacked, it is over the limit of {limits.UNPACKED_BYTES / 1e6:g} MB. "
            "Use a smaller one."
        )
    need(3 * size)  # Its chunks, the whole, and the layer round it.
