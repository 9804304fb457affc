"""Writing a file completely or not at all."""

import contextlib
import errno
import os
import re
import secrets
import stat
import sys

_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/([0-9]+)")
_STANDARD = {"/dev/stdout": 1, "/dev/stderr": 2}


def write_atomically(path: str | os.PathLike[str], data: str | bytes | bytearray) -> None:
    """Replace a file's content. After any failure the old content is still there.

    Text is written as UTF-8, with its line ends untouched. A symbolic link is followed, an
    existing file keeps its permissions, and a device or pipe is written in place.
    """
    name = os.fspath(path)
    content = data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data
    try:
        _write(name, content)
    except OSError as error:
        # The user has never heard of the temporary file.
        raise OSError(error.errno, error.strerror, name) from None


def _write(name: str, content: bytes | bytearray) -> None:
    match = _DESCRIPTOR.fullmatch(name)
    descriptor = int(match[1]) if match else _STANDARD.get(name)
    if descriptor is not None:
        # Opening it again would truncate a file that the shell opened with >>.
        sys.stdout.flush()
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(content)
        return
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        if not os.path.basename(name):
            raise
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        with open(name, "wb") as stream:
            stream.write(content)
    elif mode is not None and not os.access(name, os.W_OK):
        # A rename would succeed, but the owner has protected the file.
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    else:
        _replace(os.path.realpath(name), content, mode)


def _replace(target: str, content: bytes | bytearray, mode: int | None) -> None:
    temporary = os.path.join(os.path.dirname(target), f".edgecolour-{secrets.token_hex(8)}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if mode is not None:
                os.chmod(temporary, stat.S_IMODE(mode))
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
