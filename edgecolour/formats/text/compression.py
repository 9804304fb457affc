"""Compressed files: gzip, bzip2, xz, and a zip archive of one file."""

import gzip
import importlib
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote

_CHUNK = 2**20
#: How much compressed data is read at once.
_STEP = 2**13
_SUFFIX = re.compile(r"\.(?:gz|bz2|xz|zip)$", re.IGNORECASE)
#: zipfile raises the last three for a password, an unknown method and a broken name.
_DAMAGE = (
    *(OSError, EOFError, zlib.error, zipfile.BadZipFile),
    *(RuntimeError, NotImplementedError, ValueError),
)
_Unpacker = Callable[[io.BytesIO], Iterator[bytes]]


def _chunks(opened: Callable[[io.BytesIO], Any], packed: io.BytesIO) -> Iterator[bytes]:
    with opened(packed) as stream:
        yield from iter(partial(stream.read, _CHUNK), b"")


def _streams(module: str, decompressor: str, packed: io.BytesIO) -> Iterator[bytes]:
    """Yield the content of every stream in turn. Zero bytes between streams are padding.

    ``bz2.open`` and ``lzma.open`` take padding or a damaged later stream for the end of the file.
    """
    try:
        library = importlib.import_module(module)
    except ImportError:
        raise FormatError(
            f"this Python was built without {module}; unpack the file first"
        ) from None
    stream, data = None, b""
    while True:
        if not data and (not stream or stream.needs_input) and not (data := packed.read(_STEP)):
            break
        if not stream and not (data := data.lstrip(b"\0")):
            continue
        stream = stream or getattr(library, decompressor)()
        try:
            yield stream.decompress(data, _CHUNK)
        except getattr(library, "LZMAError", OSError) as error:
            raise OSError(error) from None
        stream, data = (None, stream.unused_data) if stream.eof else (stream, b"")
    if stream:
        raise EOFError("it ends inside a stream")


def _only_member(packed: io.BytesIO) -> Any:
    archive = zipfile.ZipFile(packed)
    names = [
        name
        for name in archive.namelist()
        if not name.endswith(("/", ".DS_Store")) and not name.startswith("__MACOSX/")
    ]
    if {"[Content_Types].xml", "content.xml"} & set(names):
        raise FormatError("this is a workbook; save the sheet as CSV")
    if any(name.endswith(".npy") for name in names):
        raise FormatError("this is a numpy or scipy .npz file; save it with savetxt or mmwrite")
    if len(names) != 1:
        held = f"{len(names):,} files" + (f", such as {quote(names[0])}" if names else "")
        raise FormatError(f"this zip archive holds {held}; unpack the one that is the graph")
    if archive.getinfo(names[0]).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile puts no bound on how far one read of these expands.
        raise FormatError("this zip archive is not compressed by deflate; unpack it first")
    return archive.open(names[0])


_PACKINGS: tuple[tuple[bytes, str, _Unpacker], ...] = (
    (rb"\x1f\x8b", "gzip data", partial(_chunks, gzip.open)),
    (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", "bzip2 data", partial(_streams, "bz2", "BZ2Decompressor")),
    (rb"\xfd7zXZ\x00", "xz data", partial(_streams, "lzma", "LZMADecompressor")),
    (rb"PK(?:\x03\x04|\x05\x06)", "zip archive or workbook", partial(_chunks, _only_member)),
)


def unpack(data: bytes, name: str = "") -> tuple[bytes, str]:
    """Return the content and the name of a file that may be compressed."""
    for signature, kind, unpacker in _PACKINGS:
        if not re.match(signature, data):
            continue
        try:
            _check_size(data, kind, unpacker)
            content = io.BytesIO()
            content.writelines(unpacker(io.BytesIO(data)))
            name = _only_member(io.BytesIO(data)).name if data[:2] == b"PK" else name
        except FormatError:
            raise
        except _DAMAGE as error:
            raise FormatError(f"the {kind} is damaged or cut short ({error})") from None
        if any(re.match(inner, content.getvalue()) for inner, _, _ in _PACKINGS):
            raise FormatError(f"there is compressed data inside the {kind}; unpack it first")
        return content.getvalue(), _SUFFIX.sub("", name)
    return data, _SUFFIX.sub("", name)


def _check_size(data: bytes, kind: str, unpacker: _Unpacker) -> None:
    """Unpack without keeping anything, so that a refusal costs no memory."""
    packed, size = io.BytesIO(data), 0
    for chunk in unpacker(packed):
        size += len(chunk)
        limits.check_bytes(size)
        # Against what has been consumed so far, so that a bomb is refused at its start.
        if size > max(limits.FREE_EXPANSION_BYTES, limits.MAX_EXPANSION * packed.tell()):
            raise FormatError(
                f"the {kind} expands past the limit of {limits.MAX_EXPANSION} times "
                "its size; if you trust it, unpack it first"
            )
