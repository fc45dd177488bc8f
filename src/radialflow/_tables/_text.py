"""From a path to text, whatever the encoding and the line endings."""

from __future__ import annotations

import codecs
import os
import re
import stat
from typing import TypeAlias

from .._base._checks import refusal, whole
from .._base._errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 500_000_000
NOT_DATA = "put # before a line that is not data, or leave it out with skip= or skip_footer="

_SNIFFED = 4096
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_FORMATS = (
    (b"PK\x03\x04", "a spreadsheet or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet or another Office document"),
    (b"\x89HDF", "an HDF5 file"),
    (b"\x93NUMPY", "a NumPy array file"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"%PDF-", "a PDF document"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_ESCAPED_BYTES = re.compile("[\udc80-\udcff]+")


def fault(source: str, line: int, cause: str) -> InputError:
    """The error for one line of a file."""
    return InputError(f"{source}, line {line}: {cause}")


def shown(text: str) -> str:
    """A piece of a file, quoted and cut to fit in a message."""
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:57] + "...")


def source_name(path: FilePath) -> str:
    """The path as messages give it."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise refusal("path", path, "give the path of a file")
    return os.fsdecode(path)


def read_text(path: FilePath, *, encoding: str | None = None, limit: int = MAX_BYTES) -> str:
    """The text of a file of at most `limit` bytes, with `\\n` for every line ending.

    A UTF-16 or UTF-32 byte-order mark decides the encoding, then `encoding`. Without either,
    the file is UTF-16 if its zero bytes say so, and otherwise UTF-8 in which stray bytes
    count as Windows-1252.
    """
    source = source_name(path)
    if encoding is not None:
        try:
            "a".encode(encoding)
        except (LookupError, TypeError, ValueError):
            raise refusal("encoding", encoding, "name a text encoding, such as 'cp1251'") from None
    text = _decode(_read_bytes(source, whole("limit", limit, 1)), source, encoding)
    head = text[:_SNIFFED]
    if len(_CONTROL.findall(head)) > 2 + len(head) // 20:
        raise InputError(f"{source} holds binary data: save it as plain text, in UTF-8")
    # Joined files keep their marks, and DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _read_bytes(source: str, limit: int) -> bytes:
    try:
        status = os.stat(source)
        if stat.S_ISDIR(status.st_mode):
            problem = "is a directory: give the path of a file in it"
        elif not stat.S_ISREG(status.st_mode):
            problem = "is a pipe or a device: save the data to a file"
        elif status.st_size > limit:
            problem = f"has {status.st_size:,} bytes, over the limit of {limit:,}: make it smaller"
        else:
            with open(source, "rb") as file:
                return file.read(status.st_size)
    except FileNotFoundError:
        problem = "does not exist: check the path"
    except OSError as error:
        problem = f"cannot be read ({error.strerror}): check the path and its permissions"
    except ValueError:
        raise refusal("path", source, "give a path that this system allows") from None
    raise InputError(f"{source} {problem}")


def _decode(data: bytes, source: str, encoding: str | None) -> str:
    for signature, kind in _BINARY_FORMATS:
        if data.startswith(signature):
            raise InputError(f"{source} is {kind}: save it as plain text, such as CSV")
    if data.startswith(codecs.BOM_UTF8):
        data, encoding = data.removeprefix(codecs.BOM_UTF8), None
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_utf16(data)
    if encoding is None:
        return _utf8_or_western(data)
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        where = f" at byte {error.start:,}" if isinstance(error, UnicodeDecodeError) else ""
        cure = "save it as UTF-8" + ("" if marked else ", or give its encoding")
        raise InputError(f"{source} is not valid {encoding}{where}: {cure}") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Text that is mostly ASCII has a zero in every other byte."""
    even, odd = data[0:_SNIFFED:2], data[1:_SNIFFED:2]
    for name, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return None


def _utf8_or_western(data: bytes) -> str:
    """Digits, separators and the micro sign are the same in all 8-bit Windows code pages.

    So the wrong page garbles words, but cannot change a number.
    """
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _ESCAPED_BYTES.sub(
            lambda run: run[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"),
            data.decode("utf-8", "surrogateescape"),
        )
