"""Each kind of fault by which a list could be misread without a word."""

from decimal import Decimal

import pytest

from stowage_app.files.lists.fields import Field
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROWS,
    SHIP,
    A,
    B,
    C,
    boxes,
    cargo,
    faults,
    listed,
    read,
    told,
    xlsx,
)


def in_ship(titles, *rows, **choices):
    return listed(["Weight", *titles], *([9, *row] for row in rows), into=SHIP, **choices)


def sizes(reading):
    return " ".join(f"{box.length}{'H' * (box.height_m > 2.6)}{'R' * box.reefer}" for box in cargo(reading))


def plugs(reading):
    return "".join("R" if box.reefer else "-" for box in cargo(reading))


@pytest.mark.parametrize(
    ("titles", "rows"),
    [
        ("ISO code|Line code", "|20DV;|40HC;|40RH"),
        ("ISO|Tp/Sz", "22G1|;|40HC;45R1|40RH"),
        ("ISO|Whatever", "22G1|20DV;|40HQ;|40RQ"),
        ("ISO|Kind of unit", "|2210;|4510;|4532"),
        ("ISO|Size|Type", "22G1||;|40|HC;|40|RH"),
        ("Type|Equipment", "FCL|20GP;FCL|40HC;FCL|40HR"),
        ("Qty", "1x20GP;40HC*1;1 X 40'RH"),
        ("箱型|箱量", "|20GP*1;|40HQ×1;|40RH*1"),
        ("Tp/Sz", "DC20;DC43;RF43"),
        ("Tp/Sz", "2D;4HC;5R"),
        ("Tp/Sz", "DC20;DCHC;RFHC"),
        ("SZ|TY", "20|DC;4H|DC;4H|RF"),
        ("SZ|TY", "2|DC;4|HC;4|RH"),
        ("ISO|Line code", "|D2;|D5;|R5"),
        ("SZ|TY", "22|G1;45|G1;45|R1"),
        ("Size|Type|Height", "20|DV|8'6;40|DV|9'6\";40|RF|96"),
        ("Length (mm)|Height (mm)|Type", "6058|2591|DRY;12192|2896|DRY;12.19|2.9|REEFER"),
        ("Size|Type|High cube", "20|GP|N;40|GP|Y;40|RF|Y"),
        ("Type", "20DCF;45GPE;45RTF"),
        ("Type", "20' dry van;40 ft high cube;40' High Cube Reefer"),
        ("Foo|Type", "20|GP;40|HC;40|RH"),
    ],
)
def test_a_type_is_read_from_whichever_cells_tell_it(titles, rows):
    assert sizes(in_ship(titles.split("|"), *(row.split("|") for row in rows.split(";")))) == "20 40H 40HR"


def test_a_rare_type_far_down_another_column_is_found():
    rows = [["22G1", ""]] * 900 + [["", "40HC"]]
    assert sizes(in_ship(["ISO", "Foo"], *rows)).endswith("20 40H")


def test_types_that_disagree_or_are_not_understood_are_named():
    said = told(
        listed(["Weight", "ISO", "Type"], [9, "22G1", "40HC"], [9, "XZ9", ""], [9, "2J", ""], [9, "", ""])
    )
    assert 'different lengths in row 2; the first is used ("22G1")' in said
    assert 'The type gives no length in row 3 ("XZ9"): taken as 20 ft' in said
    assert 'Only the length of the type is understood in row 4 ("2J")' in said
    assert "No type is given in row 5" in said


def test_a_ship_asks_for_a_length_that_a_bay_assumes():
    assert "taken as 20 ft and dry" in told(read([HEADER, *ROWS]))
    assert "How long are its boxes?" in read([HEADER, *ROWS], SHIP).questions[0].text
    assert sizes(read([HEADER, *ROWS], SHIP, length=40)) == "40 40 40"
    assert faults(in_ship(["Type"], ["20GP"], ["XZ9"])) == {3: 'no length: the type "XZ9" is not understood'}
    assert sizes(in_ship(["Type"], ["20GP"], ["XZ9"], types={"XZ9": "40 ft reefer high cube"})) == "20 40HR"


def test_a_length_that_no_slot_takes_is_left_out():
    reading = in_ship(["Type"], ["48HC"], ["45HC"], ["53' dry"], ["10GP"])
    assert sizes(reading) == "45H"
    assert "1 box in row 2: 48 ft" in told(reading)


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Doc seq", "0003 0004 0007"),
        ("Foo", "12 7 31"),
        ("Foo", "10282 30484 20106"),
        ("Freight", "2400 3150 18000"),
        ("Stow", "10282 30484 20106"),
        ("", "5001 5002 5004"),
    ],
)
def test_other_figures_are_not_taken_for_weights(title, cells):
    assert "weight" in listed([title], *zip(cells.split())).questions[0].text


@pytest.mark.parametrize("cells", ["0003 0004 0007", "10282 30484 20106", "5001 5002 5004", "2210 4510 2210"])
def test_nor_in_a_list_with_no_header(cells):
    rows = [[box, pol, pod, cell] for (box, _, pol, pod), cell in zip(ROWS, cells.split(), strict=True)]
    assert "weight" in read(rows).questions[0].text


def test_a_weight_with_its_unit_needs_no_title():
    assert [box[1] for box in boxes(listed(["Foo"], ["9,000 kg"], ["12 t"]))] == [9000, 12000]


@pytest.mark.parametrize(
    ("title", "cell", "kg"),
    [
        ("Weight (short tons)", "22", 19958),
        ("Gross wt, US tons", "22", 19958),
        ("WEIGHT_SHORT_TONS", "22", 19958),
        ("Weight (ST)", "22", 19958),
        ("Weight", "22 short tons", 19958),
        ("Weight (long tons)", "22", 22353),
        ("Weight (1000 kg)", "22", 22000),
        ("Weight (metric tons)", "22", 22000),
    ],
)
def test_every_kind_of_ton(title, cell, kg):
    assert boxes(listed([title], [cell]))[0][1] == kg


def test_a_unit_that_is_not_known_is_asked_about():
    assert "is not one that is known" in listed(["Weight (cwt)"], [44]).questions[0].text


def test_titles_that_only_resemble_those_of_special_cargo():
    reading = in_ship(["Type", "Wharf", "Budget", "IMO", "Active"], *[["20GP", 1, 3, 9123456, "Y"]] * 2)
    assert {(box.reefer, box.details.dangerous_goods) for box in cargo(reading)} == {(False, ())}


def test_columns_of_one_field_fill_each_others_gaps():
    rows = [
        ["Container", "Gross (kg)", "Gross (lbs)", "POL", "POD", "Discharge port"],
        [A, 27310, "", "CNSHA", "CNNGB", "Ningbo"],
        [B, "", 14506, "CNSHA", "", "Hong Kong"],
        [C, 2200, 4850, "CNNGB", "SGSIN", ""],
    ]
    assert boxes(read(rows)) == BOXES


def test_booked_boxes_with_no_number_get_ids_but_a_subtotal_does_not():
    rows = [
        [*HEADER, "ISO"],
        *([name, 9, "CNSHA", "SGSIN", "22G1"] for name in ("", A, "TBA", "n/a", "To be advised")),
    ]
    reading = read(rows)
    assert [box.details.unnumbered for box in cargo(reading)] == [True, False, True, True, True]
    assert "no container number in rows 2 and 4-6" in told(reading)
    assert faults(read([*rows, ["", 45, "CNSHA", "SGSIN"]])) == {7: "no container number and no type"}


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("Reef live|Reef temp", "Y|-20;|;|;Y|3;N|"),
        ("RF active", "Y;;;Y;N"),
        ("Live|Degrees", "Y|-20;|;|;Y|3;N|5"),
        ("Genset", "Yes;;;Yes;No"),
        ("Reefer|Reefer operating", "Y|Y;Y|N;N|N;Y|Y;Y|N"),
        ("NOR", "N;Y;;;Y"),
        ("Carriage °C", "-20;;;3;"),
        ("Set Pt", "-20;;;3;"),
        ("Foo", "-20.0C;;;+3C;NOR"),
        ("Foo", "Y;;;Y;N"),
        ("Foo", "12;;;3;"),
    ],
)
def test_reefer_marks_under_any_title(titles, cells):
    types = ["22R1", "22R1", "22G1", "22R1", "22R1"]
    rows = ([code, *row.split("|")] for code, row in zip(types, cells.split(";"), strict=True))
    assert plugs(in_ship(["ISO", *titles.split("|")], *rows)) == "R--R-"


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("keep at -22C", -22),
        ("set +5 C", 5),
        ("Set -18", -18),
        ("(-18)", -18),
        ("RF -18C", -18),
        ("minus 18", -18),
        ("零下18", -18),
        ("−18,5 °C, vent 20%", "-18.5"),
        ("temp 4", 4),
        ("frozen", None),
        ("chilled beef", None),
    ],
)
@pytest.mark.parametrize("title", ["Temp", "Remarks", "Commodity"])
def test_a_set_point_in_words_gets_its_plug(title, text, degrees):
    reading = in_ship(["Type", "Set point", title], ["20RF", "", text], ["20RF", "-5", ""], ["20GP", "", ""])
    assert plugs(reading) == "RR-"
    assert cargo(reading)[0].details.temperature == (degrees and Decimal(degrees))


def test_an_accountants_minus():
    reading = in_ship(["Type", "Temp"], ["20RF", "(18.5)"], ["20RF", "18.5-"])
    assert {box.details.temperature for box in cargo(reading)} == {Decimal("-18.5")}


def test_a_remark_gives_a_dry_box_no_plug_and_takes_that_of_a_reefer_that_is_off():
    rows = (
        ["20GP", "flash point -4C"],
        ["20GP", "keep cool"],
        ["20RF", "NOR"],
        ["20RF", "neither wet nor hot"],
    )
    assert plugs(in_ship(["Type", "Remarks"], *rows)) == "---R"


def test_in_doubt_a_full_reefer_gets_a_plug_and_the_doubt_is_named():
    titles = ["Type", "F/E", "Temp"]
    rows = ["20RF", "F", "see booking"], ["20RF", "F", ""], ["20RF", "E", ""], ["20RF", "F", "NOR"]
    reading = in_ship(titles, *rows)
    assert plugs(reading) == "RR--"
    assert 'not understood in row 2 ("see booking"): a plug is given' in told(reading)
    assert "no temperature or mark, though others have, in row 3" in told(reading)
    assert plugs(in_ship(titles, *rows, plug_in_doubt=False)) == "R---"
    assert plugs(in_ship(["Type", "Temp"], ["20RF", ""], ["20GP", ""])) == "R-"


def test_full_or_empty_at_the_end_of_the_type():
    reading = in_ship(["Type"], ["20RFF"], ["20RFE"], ["42GPE"], ["40 non-operating reefer"])
    assert (sizes(reading), [box.details.empty for box in cargo(reading)]) == ("20R 20 40 40", [0, 1, 1, 0])


@pytest.mark.parametrize(
    ("cells", "noun"),
    [("40HC 20GP", "sizes or types"), ("-18C +4C", "temperatures"), ("6.1 3", "dangerous goods")],
)
def test_an_unread_column_that_may_matter_is_named(cells, noun):
    rows = ([9, "22G1", "", cell] for cell in cells.split())
    reading = listed(["Weight", "ISO", "Seal", "Foo"], *rows, columns={Field.TEMPERATURE: None})
    assert f'"Foo" (column G) is not read, but looks like {noun}' in told(reading)


@pytest.mark.parametrize(
    "block",
    [
        [["船名", "HERON", "航次", "017S", "目的港", "SGSIN"]],
        [["Vessel", "HERON", "Destination", "", "Singapore"], []],
        [["Vessel: HERON  POD: Singapore  ETD: 1 May"]],
        [["Port of discharge - SG SIN"]],
        [["装船清单"], ["船名：HERON", "目的港：新加坡"]],
        [["Final destination", "HKHKG", "Discharge port", "SGSIN"]],
        [["To: Hong Kong office"], ["POD", "SGSIN"]],
        [["Vessel", "Destination"], ["HERON", "SGSIN"], []],
    ],
)
def test_a_port_given_once_in_the_title_block(block):
    rows = [*block, HEADER[:3], *(row[:3] for row in ROWS)]
    assert boxes(read(rows)) == [(*box[:3], 4) for box in BOXES]


def test_both_ports_in_a_heading():
    rows = [["Load list from Ningbo to Hong Kong"], ["Container", "Weight"], [A, 9]]
    assert boxes(read(rows)) == [(A, 9000, 2, 3)]


def test_a_sheet_for_each_port_is_one_list():
    shanghai, ningbo = (
        [HEADER, *ROWS[:2]],
        [["POD", "POL", "Cntr", "VGM"], [ROWS[2][i] for i in (3, 2, 0, 1)]],
    )
    reading = read(
        xlsx(Cover=[["Voyage", "014S"]], One=shanghai, Two=ningbo, Cancelled=[HEADER, ["X", 9, 1, 2]])
    )
    assert boxes(reading) == BOXES
    assert 'The sheets "One" and "Two" are read as one list' in told(reading)
    assert 'Not read: the sheet "Cancelled"' in told(reading)


def test_a_sheets_name_may_be_its_port():
    def sheet(*rows):
        return [[row[0], row[1], row[3]] for row in (HEADER, *rows)]

    assert boxes(read(xlsx(**{"POL Shanghai": sheet(*ROWS[:2]), "CNNGB": sheet(ROWS[2])}))) == BOXES


def test_a_fault_names_its_sheet():
    book = xlsx(One=[HEADER, ROWS[0]], Two=[HEADER, ROWS[2], ROWS[0]])
    reading = read(book, sheets=("One", "Two"))
    assert (reading.where(reading.faulty), faults(reading)[3][-17:]) == (
        'row 3 of "Two"',
        'in row 2 of "One"',
    )


def test_a_port_written_only_where_it_changes():
    trips = [["CNSHA", "HKHKG"], ["", ""], ["", "SGSIN"], ["CNNGB", "SGSIN"], ["", ""]]
    rows = [HEADER, *([f"B{n}", 9, *trip] for n, trip in enumerate(trips))]
    assert [box[2:] for box in boxes(read(rows))] == [(1, 3), (1, 3), (1, 4), (2, 4), (2, 4)]
    assert "A blank POL is read as the one above in rows 3-4 and 6" in told(read(rows))
    assert list(faults(read(rows, as_above=False))) == [3, 4, 6]


def test_a_port_that_is_merely_missing_is_not_filled_in():
    pods = ["HKHKG", "HKHKG", "", "SGSIN", "SGSIN", "SGSIN", ""]
    rows = [HEADER, *([f"B{n}", 9, "CNSHA", pod] for n, pod in enumerate(pods))]
    assert list(faults(read(rows))) == [4, 8]
    assert [box[3] for box in boxes(read(rows, as_above=True))] == [3, 3, 3, 4, 4, 4, 4]


@pytest.mark.parametrize(
    ("title", "form"),
    [
        ("POL/POD", "{0}/{1}"),
        ("POL-POD", "{0}-{1}"),
        ("POD / POL", "{1} / {0}"),
        ("From > To", "{0} -> {1}"),
        ("POL", "{0}/{1}"),
        ("Route", "{0} to {1}"),
        ("Leg", "{0} {1}"),
        ("装货港/卸货港", "{0}→{1}"),
        ("Load/Discharge", "{0}{1}"),
    ],
)
@pytest.mark.parametrize("into", [{}, {"into": None}], ids=["into a voyage", "bare"])
def test_both_ports_in_one_column(title, form, into):
    reading = read(
        [["Container", "Weight", title], *([*row[:2], form.format(*row[2:])] for row in ROWS)], **into
    )
    codes = [port.code for port in reading.voyage.ports]
    assert [[box, kg, codes[pol - 1], codes[pod - 1]] for box, kg, pol, pod in boxes(reading)] == ROWS
