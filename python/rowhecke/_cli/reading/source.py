"""The lines or the array in a file, however it was saved."""

import codecs
import gzip
import io
import os
import re
import stat
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from ..._errors import InvalidInputError, LimitError
from . import lines
from .text import Text

_SAVE, _UNPACK = "save the data as CSV, JSON or .npy", "unpack it first, or use gzip"
_FORMATS = (
    (rb"PK\x03\x04.{26}[^\0]{0,80}\.npy", "a NumPy .npz archive", "save one array with numpy.save"),
    (rb"PK\x03\x04.*(Content_Types|xl/|_rels/|docProps)", "an Excel or Office file (.xlsx)", _SAVE),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file (.ods, a zip archive)", _SAVE),
    (rb"PK[\x03\x05]", "a zip archive, such as an Excel .xlsx or a NumPy .npz", _SAVE),
    (rb"\xd0\xcf\x11\xe0", "an Excel or Office file (.xls)", _SAVE),
    (rb"BZh\d", "compressed by bzip2", _UNPACK),
    (rb"\xfd7zXZ", "compressed by xz", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "compressed by Zstandard", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb".{257}ustar *\0", "a tar archive", _UNPACK),
    (rb"\x80[\x02-\x05]", "a Python pickle", _SAVE),
    (rb"x[\x01\x9c\xda]", "compressed by zlib, as Sage's .sobj is", _SAVE),
    (rb"PAR1", "a Parquet file", _SAVE),
    (rb"ARROW1", "an Arrow or Feather file", _SAVE),
    (rb"\x89HDF", "an HDF5 file", _SAVE),
    (rb"MATLAB \d", "a MATLAB file", _SAVE),
    (rb"SQLite format", "an SQLite database", _SAVE),
    (rb"(RD[XA]\d\n)?X\n\0\0", "R data (.rds or .RData)", _SAVE),
    (rb"%PDF", "a PDF document", _SAVE),
    (rb"\{\\rtf", "a rich text (RTF) document", "save it as plain text"),
    (rb"\x89PNG", "a PNG image", _SAVE),
    (rb"\xff\xd8\xff", "a JPEG image", _SAVE),
)


class _Rejoined(io.RawIOBase):
    """A stream that gives its first bytes again after a look, as a pipe cannot be rewound."""

    def __init__(self, stream: Any) -> None:
        self._stream, self.start = stream, stream.read1(4096)
        # Eight bytes or one line show the format, so a slow pipe is not kept waiting for more.
        while len(self.start) < 8 and b"\n" not in self.start and (more := stream.read1(4096)):
            self.start += more
        self._unread = self.start

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread[: len(buffer)] or self._stream.read1(len(buffer))
        buffer[: len(data)], self._unread = data, self._unread[len(data) :]
        return len(data)


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start[:2].count(0) == 1:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"


@contextmanager
def _unpacking(name: str) -> Iterator[None]:
    try:
        yield
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InvalidInputError(f"{name}: the gzip data is damaged or cut short: {error}") from None


def _texts(stream: _Rejoined) -> Iterator[str]:
    """The text in pieces, with each kind of line ending changed to a line feed."""
    # Digits are the same in every code page. A replaced character in a value is reported later.
    characters = codecs.getincrementaldecoder(_encoding(stream.start))("replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    while data := stream.read(Text.BLOCK):
        yield decoder.decode(data)
    yield decoder.decode(b"", final=True)


def _blocks(stream: _Rejoined, name: str) -> Iterator[list[str]]:
    """The lines of the file in lists, with one list for each piece of text that ends a line."""
    most = lines.MOST_CHARACTERS
    # `unfinished` has the pieces of line `number`, which has not yet ended, and `size` its length.
    number, unfinished, size = 1, list[str](), 0
    with _unpacking(name):
        for text in _texts(stream):
            *whole, rest = text.split("\n")
            if whole:
                size += len(whole[0])
            if whole and size <= most:
                whole[0] = "".join([*unfinished, whole[0]])
                yield whole
                number, unfinished, size = number + len(whole), [], 0
            unfinished.append(rest)
            size += len(rest)
            if size > most:
                limit = f"the fixed limit of {most} characters"
                raise LimitError(f"{name}:{number}: the line is longer than {limit}")
    if size:
        yield ["".join(unfinished)]


def _array(stream: _Rejoined, name: str) -> Any:
    from numpy.lib.format import read_array

    # Given a real file, NumPy would seek in it.
    reader: Any = SimpleNamespace(read=io.BufferedReader(stream).read)
    try:
        array = read_array(reader, allow_pickle=False)
    except MemoryError:
        raise LimitError(f"{name}: the NumPy array does not fit in memory") from None
    # The header is a Python expression, and damage to it can raise almost anything.
    except Exception as error:
        raise InvalidInputError(
            f"{name}: this .npy file is damaged or holds Python objects; save a rectangular array "
            f"of integers, padded with 0 ({error})"
        ) from None
    # Reading to the end also makes gzip test its checksum.
    if reader.read(1):
        raise InvalidInputError(f"{name}: the file is damaged, or holds more than one array")
    return array


def _is_pipe(file: Any) -> bool:
    """Whether reading may have to wait for a writer. On Windows, even a pipe claims to seek."""
    try:
        return not stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    except io.UnsupportedOperation:
        return not file.seekable()


def contents(file: Any, name: str, refuses_binary: bool) -> Any:
    """A NumPy array, or else a `Text`."""
    with _unpacking(name):
        stream = _Rejoined(file)
        if stream.start.startswith(b"\x1f\x8b"):
            stream = _Rejoined(gzip.GzipFile(fileobj=io.BufferedReader(stream)))
        if stream.start.startswith(b"\x93NUMPY"):
            return _array(stream, name)
    for signature, what, advice in _FORMATS:
        if re.match(signature, stream.start, re.DOTALL):
            raise InvalidInputError(f"{name}: this is {what}, which cannot be read; {advice}")
    return Text(name, _blocks(stream, name), _is_pipe(file), refuses_binary)
