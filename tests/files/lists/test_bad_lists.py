"""Broken and oversized lists get a message, and nothing else."""

import io
import random
import struct
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app import StowageError
from stowage_app.files.json_text import format_json
from stowage_app.files.lists.fields import Field
from stowage_app.files.voyage_encoding import encode_file
from stowage_app.files.voyage_file import parse_voyage_file
from stowage_app.model.plan import VoyageFile
from tests.files.lists.sample_lists import (
    HEADER,
    ROUTE,
    ROWS,
    ods,
    ods_cell,
    read,
    route_of,
    text_of,
    xls,
    xlsx,
    zipped,
)

TABLE = [HEADER, *ROWS]


def claiming_gigabytes(book):
    entry = book.rindex(b"PK\x01\x02")
    return book[: entry + 24] + struct.pack("<I", 3 * 2**30) + book[entry + 28 :]


def ods_with_repeats(rows, columns):
    cell = ods_cell("x", f'table:number-columns-repeated="{columns}"')
    return ods(TABLE, f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>')


BAD = {
    "empty": (lambda: b" \r\n", "it is empty"),
    "binary": (lambda: bytes(range(256)) * 9, "binary file"),
    "pdf": (lambda: b"%PDF-1.7", "PDF"),
    "voyage": (lambda: b'{"format": 1}', "voyage file"),
    "cut xlsx": (lambda: xlsx(List=TABLE)[:2000], "cut short"),
    "cut xls": (lambda: xls(TABLE)[:2000], "cut short"),
    "cut web page": (lambda: b"<table><tr><td>Container", "cut short"),
    "other archive": (lambda: zipped({"word/document.xml": "<a/>"}), "not an XLSX"),
    "unpacks to gigabytes": (lambda: claiming_gigabytes(xlsx(List=TABLE)), "unpacks to 3,072 MB"),
    "far xlsx cell": (
        lambda: xlsx(List={0: HEADER, 1_048_575: [""] * 16_383 + [1]}),
        "1,048,576 and column XFD",
    ),
    "far xls cell": (lambda: xls({0: HEADER, 65_535: [""] * 255 + [1]}), "65,536 and column IV"),
    "repeated ods rows": (lambda: ods_with_repeats(10**9, 1), "the limit is"),
    "repeated ods cells": (lambda: ods_with_repeats(50_000, 400), "the limit is"),
    "one long text everywhere": (lambda: xlsx(List=[["x" * 32_000] * 100] * 30), "unpacks to"),
    "wide web page": (lambda: b'<table><tr><td colspan="99999999">x</table>', "over the limit"),
    "too many rows": (lambda: "a,1,b,c\n" * 110_000, "limit is 100,000 containers"),
    "too many columns": (lambda: "a,b,c\n" + "a," * 9000 + "a", "500 columns"),
    "huge count": (lambda: "POL,POD,Weight,Qty\nCNSHA,SGSIN,9,999999999", "limit is 100,000 containers"),
}


@pytest.mark.parametrize("kind", BAD)
def test_refused_by_name(kind):
    make, message = BAD[kind]
    with pytest.raises(StowageError, match=message):
        read(make())


def test_a_header_alone_imports_nothing():
    assert "No row of it is a box" in read([HEADER]).questions[0].text


def read_or_refuse(content, into, **choices):
    """Whatever is accepted can be saved and opened again."""
    try:
        reading = read(content, into, **choices)
    except StowageError:
        return
    if reading.settled:
        file = VoyageFile(reading.voyage)
        assert parse_voyage_file(format_json(encode_file(file)).encode()) == file


@pytest.mark.parametrize(
    "write", [lambda rows: text_of(rows).encode(), xls, ods, lambda rows: xlsx(List=rows)]
)
def test_damaged_files_raise_only_our_error(write):
    chance, whole = random.Random(1), write(TABLE)
    for _ in range(100):
        read_or_refuse(damaged(whole, chance), chance.choice([ROUTE, None]))


def damaged(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.8:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        name = chance.choice(
            [name for name in parts if "sheet" in name or "content" in name or "Str" in name]
        )
        return zipped({**parts, name: damaged(parts[name], chance)})
    changed = bytearray(data)
    for _ in range(chance.randint(1, 6)):
        changed[chance.randrange(len(changed))] = chance.randrange(256)
    return bytes(changed)


WORDS = [
    *HEADER,
    *ROWS[0],
    "",
    "Tare",
    "Qty",
    "Type",
    "Reefer",
    "POL call",
    "POD call",
    "Arrival stack",
    "Total",
]
WORDS += ["On board", "20GP*2", "0", "1", "2", "²", "-", "1e9", "27,310", "POL: X", "(call 41)", '"', "kg"]
CELLS = st.sampled_from(WORDS) | st.text(max_size=6)


@settings(derandomize=True, max_examples=120, deadline=None, database=None)
@given(
    st.lists(st.lists(CELLS, max_size=7), max_size=6),
    st.sampled_from([[], [HEADER], TABLE]),
    st.sampled_from([ROUTE, None, route_of()]),
    st.dictionaries(st.sampled_from(Field), st.none() | st.integers(0, 8), max_size=2),
)
def test_any_table_raises_only_our_error(rows, start, into, columns):
    read_or_refuse(start + rows, into, columns=columns)
