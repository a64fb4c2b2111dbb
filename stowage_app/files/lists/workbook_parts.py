"""Walking the raw bytes of a workbook, for what must be known without its loader."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator

from stowage_app.model.errors import StowageError

LOCKED = "it is locked with a password; save a copy without one"
XLS_SHEET_START = 0x809

_CHUNK_BYTES = 2**21
_MAX_PARTS = 5_000
_ODS_ROWS = re.compile(rb"""rows-repeated=["']([0-9]{1,15})""")


def open_archive(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise StowageError(f"it is an archive of over {_MAX_PARTS:,} files, not a workbook")
    return zipfile.ZipFile(io.BytesIO(data))


def chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """They overlap, so that every tag is whole in one of them."""
    with archive.open(name) as part:
        tail = b""
        while chunk := part.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-200:]


def ods_rows(xml: bytes) -> Iterator[tuple[int, int, bytes]]:
    """For each run of like rows: the number of its last in the sheet, how many they are, and their XML."""
    last = 0
    for row in re.split(rb"<table:table-row(?![-s])", xml)[1:]:
        repeats = _ODS_ROWS.search(row, 0, row.find(b">"))
        height = int(repeats[1]) if repeats else 1
        last += height
        yield last, height, row
        if b"</table:table>" in row:
            last = 0


def xls_stream(data: bytes) -> bytes:
    import olefile

    with olefile.OleFileIO(io.BytesIO(data)) as parts:
        if parts.exists("EncryptedPackage"):
            raise StowageError(LOCKED)
        name = "Workbook" if parts.exists("Workbook") else "Book"
        if parts.get_size(name) > len(data):
            raise StowageError("it is cut short")
        return bytes(parts.openstream(name).read())


def xls_records(stream: bytes) -> Iterator[tuple[int, int, int, int, int]]:
    """Each record's place, kind and size, and its first two words: in a cell, the row and the column."""
    at, unpack = 0, struct.Struct("<4H").unpack_from
    while at + 8 <= len(stream):
        kind, size, row, column = unpack(stream, at)
        yield at, kind, size, row, column
        at += 4 + size
