"""What terminals, agents and Excel do to a list."""

import io

import pytest
import xlsxwriter
import xlwt

from stowage_app.files.lists.cells import Unit
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROWS,
    A,
    B,
    C,
    boxes,
    faults,
    ods,
    ods_cell,
    read,
    told,
    xlsx,
)

PORTS = HEADER[2:]
LISTS = {
    "seal with the number": [["Container / Seal", *HEADER[1:]], *([f"{r[0]} / 90", *r[1:]] for r in ROWS)],
    "split number, unknown titles": [
        ["Sigla", "Matricola", *HEADER[1:]],
        *([r[0][:4], r[0][4:], *r[1:]] for r in ROWS),
    ],
    "summary in other columns": [HEADER, *ROWS, [], ["POD", "20'", "40'", "Tonnes"], ["CNNGB", 1, 5, 27]],
    "signed and dated": [HEADER, *ROWS, [], ["21/12/2026", "A. Kumar"]],
    "unused rows of a form": [HEADER, *ROWS, ["", 0, "#N/A", "#N/A"]],
    "figures about the list": [HEADER, *ROWS, ["", 36090, "", 12], ["Max", 27310]],
    "unit first, country last": [HEADER, [A, "Kg. 27.310", "Shanghai China", "NINGBO CN"], *ROWS[1:]],
    "unseen marks": [HEADER, [f"{A}\u200b", "\u202a27310\u202c", *ROWS[0][2:]], *ROWS[1:]],
    "terminal codes": [HEADER, *([*r[:2], f"{r[2]}01", f"{r[3]}-T1"] for r in ROWS)],
    "the word for port": [
        HEADER,
        [A, 27310, "上海港", "宁波港"],
        [B, 6580, "上海 Shanghai", "香港港"],
        ROWS[2],
    ],
    "swedish, pod first": [
        ["Containernr", "Bruttovikt", "Lossningshamn", "Lastningshamn"],
        *([*r[:2], r[3], r[2]] for r in ROWS),
    ],
    "vietnamese": [
        ["Số container", "Trọng lượng", "Cảng xếp", "Cảng dỡ", "Cảng đích"],
        *([*r, "IDJKT"] for r in ROWS),
    ],
    "weight that the vgm shows to be whole": [
        ["Container", "Weight", "Tare", "VGM", *PORTS],
        *([box, kg, 2200, kg if box == A else "", pol, pod] for box, kg, pol, pod in ROWS),
    ],
    "weight that the cargo shows to be whole": [
        ["Container", "Weight", "Tare", "Cargo weight", *PORTS],
        *([box, kg, 2200, kg - 2200, pol, pod] for box, kg, pol, pod in ROWS),
    ],
}


@pytest.mark.parametrize("into", [{}, {"into": None}], ids=["into a voyage", "bare"])
@pytest.mark.parametrize("name", LISTS)
def test_every_habit_gives_the_same_boxes(name, into):
    reading = read(LISTS[name], **into)
    codes = [port.code for port in reading.voyage.ports]
    assert [[box, kg, codes[pol - 1], codes[pod - 1]] for box, kg, pol, pod in boxes(reading)] == ROWS


def test_a_serial_number_gets_back_the_zero_that_excel_dropped():
    rows = [["Prefix", "Number", *HEADER[1:]], ["TSTU", 984188, 9, "CNSHA", "SGSIN"]]
    assert boxes(read(rows))[0][0] == "TSTU0984188"


@pytest.mark.parametrize("row", [["TSTU12345", 9000], ["A7", "", "CNSHA"], ["", 9000, "XXXXX", "SGSIN"]])
def test_a_faulty_box_set_apart_under_the_list_is_still_a_fault(row):
    assert list(faults(read([HEADER, *ROWS, [], row]))) == [6]


@pytest.mark.parametrize(
    ("title", "short", "long"),
    [("Equipment", "20' Standard Dry", "40' High Cube"), ("Type", "D2", "R5"), ("TEU", 1, 2)],
)
def test_other_ways_to_tell_a_long_box(title, short, long):
    reading = read([[*HEADER, title], *([*row, short] for row in ROWS), ["L", 9000, "CNSHA", "SGSIN", long]])
    assert boxes(reading) == BOXES
    assert "1 box in row 5: 40 ft" in told(reading)


def test_equipment_in_a_forecast_is_the_type():
    rows = [
        ["Equipment", "Qty", *HEADER[1:]],
        ["20GP", 1, 9, "CNSHA", "SGSIN"],
        ["40HC", 2, 9, "CNSHA", "SGSIN"],
    ]
    assert boxes(read(rows)) == [("BOX-001", 9000, 1, 4)]


def test_lists_in_two_units_pasted_together_are_read_unless_a_unit_is_stated():
    rows = [HEADER, *ROWS, ["D", 23.98, "CNSHA", "SGSIN"], ["E", 4.08, "CNSHA", "SGSIN"]]
    assert [box[1] for box in boxes(read(rows))] == [27310, 6580, 2200, 23980, 4080]
    assert "rows 5-6 are read in tonnes" in told(read(rows))
    assert list(faults(read(rows, weight_unit=Unit.KG))) == [5, 6]


def test_a_weight_that_falls_a_tare_short_of_the_vgm_is_a_warning_where_it_is_used():
    rows = [[*HEADER, "VGM"], [*ROWS[0], 29510], [*ROWS[1], ""]]
    assert "seems to be the cargo alone" in told(read(rows))
    assert "cargo alone" not in told(read(rows[:2]))


def test_unseen_marks_in_a_workbook_are_dropped():
    assert boxes(read(xlsx(List=LISTS["unseen marks"]))) == BOXES


@pytest.mark.parametrize(
    "words", ["VERDADERO FALSO", "ИСТИНА ЛОЖЬ", "Evet Hayır", "T F", "Reefer Non-Reefer"]
)
def test_yes_and_no_in_other_locales(words):
    rows = [[*HEADER, "Reefer"], *([*row, word] for row, word in zip(ROWS, words.split(), strict=False))]
    assert [box.reefer for box in read(rows).voyage.containers] == [True, False]


def hiding_xlsx():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.add_worksheet("Cover").set_row(1, options={"hidden": True})
        sheet = book.add_worksheet("List")
        for number, row in enumerate([HEADER, *ROWS]):
            sheet.write_row(number, 0, row)
        sheet.set_row(2, options={"hidden": True})
    return data.getvalue()


def hiding_xls():
    book, data = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("Cover").row(1).hidden = True
    sheet = book.add_sheet("List")
    for number, row in enumerate([HEADER, *ROWS]):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    sheet.row(2).hidden = True
    book.save(data)
    return data.getvalue()


def hiding_ods():
    hidden, shown = ("".join(map(ods_cell, row)) for row in ROWS[1:])
    return ods(
        [HEADER, ROWS[0]],
        f'<table:table-row-group><table:table-row table:visibility="filter">{hidden}</table:table-row>'
        f"</table:table-row-group><table:table-row>{shown}</table:table-row>",
    )


@pytest.mark.parametrize("workbook", [hiding_xlsx, hiding_xls, hiding_ods])
def test_hidden_rows_are_reported_and_can_be_left_out(workbook):
    reading = read(workbook())
    assert boxes(reading) == BOXES
    assert "hides or filters out row 3;" in told(reading)
    assert [box[0] for box in boxes(read(workbook(), skip_hidden=True))] == [A, C]


def test_a_box_with_no_number_yet_may_stand_apart_under_the_list():
    rows = [HEADER, [A, 9000, "North Quay", "South Quay"], [], ["TBA", 9000, "North Quay", "South Quay"]]
    assert [box[0] for box in boxes(read(rows, None))] == [A, "BOX-001"]


@pytest.mark.parametrize(("cells", "total"), [([5, 3], 8), ([1, 2, 3], 3), ([A, B], 2)])
def test_a_column_called_containers_counts_them_or_names_them(cells, total):
    rows = [["Containers", *HEADER[1:]], *([cell, 9, "CNSHA", "SGSIN"] for cell in cells)]
    assert len(boxes(read(rows))) == total
