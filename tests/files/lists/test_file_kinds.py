"""The same three boxes, however the file was saved."""

import pytest

from stowage_app import StowageError
from stowage_app.files.lists.source import parse_list
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROWS,
    A,
    B,
    boxes,
    faults,
    ods,
    read,
    text_of,
    told,
    xls,
    xlsx,
)

TABLE = [HEADER, *ROWS]
HTML = "<html><table>" + "".join(f"<tr><td>{'<td>'.join(map(str, row))}</tr>" for row in TABLE) + "</table>"
XML_ROWS = "".join(
    "<Row>" + "".join(f"<Cell><Data>{c}</Data></Cell>" for c in row) + "</Row>" for row in TABLE
)
FILES = {
    **{f"separator {s!r}": text_of(TABLE, s) for s in (",", ";", "\t", "|", ", ", " ", "    ", "，")},
    **{
        code: text_of(TABLE).encode(code)
        for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")
    },
    **{f"line end {end!r}": text_of(TABLE).replace("\n", end) for end in ("\r", "\r\n", "\r\r\n", "\n\n")},
    "declared separator": "sep=;\n" + text_of(TABLE, ";"),
    "all quoted": text_of([[f'"{cell}"' for cell in row] for row in TABLE]),
    "excel's empty rows": text_of(TABLE) + ",,,\n" * 200_000,
    "xlsx": xlsx(List=TABLE),
    "xlsx away from A1": xlsx(List={n + 4: ["", "", *row] for n, row in enumerate(TABLE)}),
    "csv lines in one column": xlsx(List=[[line] for line in text_of(TABLE, ";").splitlines()]),
    "xls": xls(TABLE),
    "ods": ods(TABLE),
    "web page": HTML,
    "excel 2003 xml": f'<?xml version="1.0"?><Worksheet><Table>{XML_ROWS}</Table></Worksheet>',
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_of_file_gives_the_same_boxes(kind):
    assert boxes(read(FILES[kind])) == BOXES


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("箱号,毛重(kg),装货港,卸货港", "gbk"),
        ("櫃號,總重,裝貨港,卸貨港", "cp950"),
        ("컨테이너번호,중량,적재항,양하항", "cp949"),
        ("コンテナ番号,総重量,積港,揚港", "cp932"),
        ("Номер контейнера,Вес брутто (кг),Порт погрузки,Порт выгрузки", "cp1251"),
        ("Container-Nr.,Bruttogewicht,Ladehafen,Löschhafen", "cp1252"),
        ("Container-Nr.,Bruttogewicht,Ladehafen,Löschhafen", "cp850"),
        ("N° conteneur,Poids brut,Port de chargement,Port de déchargement", "mac_roman"),
        ("Nr kontenera,Waga brutto,Port załadunku,Port wyładunku", "cp1250"),
        ("Konteyner No,Brüt Ağırlık,Yükleme Limanı,Tahliye Limanı", "cp1254"),
    ],
)
def test_a_header_in_a_code_page_is_understood(header, encoding):
    reading = read(f"{header}\n{text_of(ROWS)}".encode(encoding))
    assert boxes(reading) == BOXES
    assert reading.layout.header.texts == tuple(header.split(","))
    assert "because of what is in it" not in told(reading)


@pytest.mark.parametrize(
    ("note", "encoding"),
    [
        ("Stückgut", "cp1252"),
        ("Größe prüfen", "cp1252"),
        ("20° – café", "cp1252"),
        ("易碎品小心轻放", "gbk"),
        ("家具", "gbk"),
        ("拔枯捷宠", "gbk"),
        ("냉동 화물 주의", "cp949"),
        ("われもの注意", "cp932"),
        ("Хрупкий груз", "cp1251"),
    ],
)
def test_notes_under_an_english_header_keep_their_letters(note, encoding):
    reading = read(text_of([[*HEADER, "Remarks"], [*ROWS[0], note]]).encode(encoding))
    assert reading.voyage.containers[0].note == note
    assert "does not state its encoding" in told(reading)


def test_one_stray_byte_does_not_garble_a_utf8_file():
    data = text_of([[*HEADER, "Note"], [*ROWS[0], "Größe prüfen café"]]).encode()
    reading = read(data + b"\x92\n")
    assert reading.voyage.containers[0].note == "Größe prüfen café"
    assert "damaged letters" in told(reading)


def test_the_user_can_name_the_encoding():
    assert parse_list("Łódź".encode("cp1250"), "x", "cp1250").sheets[0].rows == [["Łódź"]]
    with pytest.raises(StowageError, match="no encoding called 'klingon'"):
        parse_list(b"a,b", "x", "klingon")


def test_a_line_break_in_a_quoted_cell_does_not_shift_row_numbers():
    text = f'Container,Weight,POL,POD,Note\n{A},9,CNSHA,SGSIN,"two\nlines"\n{B},,CNSHA,SGSIN,\n'
    assert faults(read(text)) == {3: "no weight"}


def test_an_open_quote_cannot_hide_rows():
    with pytest.raises(StowageError, match="row 2 opens a quote"):
        read(text_of([[*HEADER, "Note"], [*ROWS[0], '"fragile'], [*ROWS[1], ""], [*ROWS[2], ""]]))


def test_an_unquoted_decimal_comma_is_a_fault():
    assert "more cells than the header" in faults(read(f"Container,POL,POD,Weight\n{A},CNSHA,SGSIN,27,31"))[2]


def test_the_list_is_found_among_other_sheets():
    book = xlsx(
        Cover=[["Booking summary"], ["Voyage", "014S"]],
        Old=[HEADER, ["X1", 9000, "CNSHA", "SGSIN"]],
        Reefers=TABLE[:2],
        List=TABLE,
        hidden=["Old"],
    )
    reading = read(book)
    assert boxes(reading) == BOXES
    assert 'Sheet "List"' in told(reading)


def test_two_different_lists_in_a_workbook_are_a_question():
    book = xlsx(Monday=TABLE[:3], Friday=[HEADER, *ROWS[1:]])
    assert '"Monday" and "Friday"' in read(book).questions[0].text
    assert boxes(read(book, sheets=("friday",))) == BOXES[1:]
    with pytest.raises(StowageError, match='no sheet "Xiamen"'):
        read(book, sheets=("Xiamen",))
