"""Compressed files: gzip, bzip2, xz, and a zip archive of one file."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from typing import Any

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote

_CHUNK = 2**20
_SUFFIX = re.compile(r"\.(?:gz|bz2|xz|zip)$", re.IGNORECASE)
#: zipfile raises the last three for a password, an unknown method and a broken name.
_DAMAGE = (
    *(OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile),
    *(RuntimeError, NotImplementedError, ValueError),
)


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


_PACKINGS: tuple[tuple[bytes, str, Callable[[io.BytesIO], Any]], ...] = (
    (rb"\x1f\x8b", "gzip data", gzip.open),
    (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", "bzip2 data", bz2.open),
    (rb"\xfd7zXZ\x00", "xz data", lzma.open),
    (rb"PK(?:\x03\x04|\x05\x06)", "zip archive or workbook", _only_member),
)


def unpack(data: bytes, name: str = "") -> tuple[bytes, str]:
    """Return the content and the name of a file that may be compressed."""
    for signature, kind, opened in _PACKINGS:
        if not re.match(signature, data):
            continue
        try:
            size = _measure(data, kind, opened)
            with opened(io.BytesIO(data)) as stream:
                content = stream.read(size)
                name = stream.name if opened is _only_member else name
        except FormatError:
            raise
        except _DAMAGE as error:
            raise FormatError(f"the {kind} is damaged or cut short ({error})") from None
        if any(re.match(inner, content) for inner, _, _ in _PACKINGS):
            raise FormatError(f"there is compressed data inside the {kind}; unpack it first")
        return content, _SUFFIX.sub("", name)
    return data, _SUFFIX.sub("", name)


def _measure(data: bytes, kind: str, opened: Callable[[io.BytesIO], Any]) -> int:
    """Return the unpacked size without keeping anything, so that a refusal costs no memory."""
    packed, size = io.BytesIO(data), 0
    with opened(packed) as stream:
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            limits.check_bytes(size)
            # Against what has been consumed so far, so that a bomb is refused at its start.
            if size > max(limits.FREE_EXPANSION_BYTES, limits.MAX_EXPANSION * packed.tell()):
                raise FormatError(
                    f"the {kind} expands past the limit of {limits.MAX_EXPANSION} times "
                    "its size; if you trust it, unpack it first"
                )
    return size
