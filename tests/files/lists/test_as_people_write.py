"""Lists that a person reads without doubt come in with no options."""

import pytest

from stowage_app.files.lists.choices import Mode
from stowage_app.model.size_types import size_type
from tests.files.lists.sample_lists import SHIP, A, B, C, boxes, cargo, faults, read, told, xlsx
from tests.files.lists.test_misreadings import in_ship, plugs, sizes


def rows_of(text):
    return [row.split("|") for row in text.split(";")]


def trips(reading):
    return [(box.load, box.discharge) for box in cargo(reading)]


def test_carriers_letters_and_types_in_words():
    codes = "D40H|R20|40R|20HE|RF4H|4SH|Twenty foot standard|小柜|20 pies refrigerado|20' reefer as dry"
    reading = in_ship(["Type"], *([code] for code in codes.split("|")))
    assert sizes(reading) == "40H 20R 40R 20H 40HR 40H 20 20 20R 20"
    assert size_type("SH001").length is None


@pytest.mark.parametrize(
    ("titles", "rows", "expected"),
    [
        ("Len|Hgt|Grp", "40|96|REEF;20|86|DRY", "40HR 20"),
        ("Size|Cargo type", "20|RF;20|MT;20|DG", "20R 20 20"),
        ("Size|Type", "22|G1;45|GP", "20 40H"),
        ("Size|Type|Whatever", "40|DRY|9'6;40|DRY|8'6", "40H 40"),
        ("ISO|Own code", "|2D;|4J;|5R", "20 40 40HR"),
        ("尺寸|箱型|箱高|超高", "40|GP|9'6|;20|OT|8'6|40", "40H 20"),
    ],
)
def test_a_type_spread_over_columns(titles, rows, expected):
    assert sizes(in_ship(titles.split("|"), *rows_of(rows))) == expected


def test_a_type_from_a_heading_a_tab_or_the_row_above():
    header = "Container|POL|POD|VGM"
    headed = rows_of(f"{header};20' DRY;{A}|CNSHA|SGSIN|9000;40' HC REEFER;{B}|CNSHA|SGSIN|9000")
    assert sizes(read(headed, SHIP)) == "20 40HR"
    tabs = {code: rows_of(f"{header};{box}|CNSHA|SGSIN|9000") for code, box in (("20GP", A), ("40HC", B))}
    assert sizes(read(xlsx(**tabs), SHIP)) == "20 40H"
    blank = read(rows_of(f"{header}|Type;{A}|CNSHA|SGSIN|9|40HC;{B}|||9|;{C}|||9|20GP"), SHIP)
    assert sizes(blank) == "40H 40H 20"
    assert "A blank type is read as the one above in row 3" in told(blank)


def test_counts_under_sizes_that_are_split_into_full_and_empty():
    rows = rows_of("|||20'||40'HC;POL|POD|Weight|Full|Empty|Full|Empty;CNSHA|SGSIN|9|1;CNSHA|SGSIN|4||||2")
    reading = read(rows, SHIP)
    assert (sizes(reading), [box.details.empty for box in cargo(reading)]) == ("20 40H 40H", [0, 1, 1])


def test_a_weight_that_no_box_has_is_that_of_the_whole_row():
    reading = read(rows_of("POL|POD|Type|Tons;CNSHA|SGSIN|20GP(5)|90;CNSHA|SGSIN|20GP(2)|30"))
    assert [box.weight_kg for box in cargo(reading)] == [18000] * 5 + [15000] * 2
    assert "all the boxes together in rows 2-3" in told(reading)


def test_stand_ins_for_a_number():
    ids = (A, "noch frei", "noch frei", "XXXX0000000", "未提箱", "A7")
    reading = read(rows_of("Container|POL|POD|VGM" + "".join(f";{one}|CNSHA|SGSIN|9" for one in ids)))
    assert [box.details.unnumbered for box in cargo(reading)] == [0, 1, 1, 1, 1, 0]


def test_plugs_asked_for_and_refused_in_words():
    rows = rows_of("20RF|-18|;20RF||需插电;20RF||à brancher;20RF|aus|;20RF||do not plug;20||reefer minus 18")
    assert plugs(in_ship(["Type", "Temp", "Remark"], *rows)) == "RRR--R"
    assert plugs(in_ship(["Type", "Active"], *rows_of("22R1|Y;22R1|N;22T1|Y"))) == "R-R"


@pytest.mark.parametrize(("title", "cells"), [("Full", "YN"), ("Vol/Leeg", "VL"), ("FE", "54")])
def test_the_title_is_the_key_to_full_and_empty(title, cells):
    assert plugs(in_ship(["Type", title], *(["20RF", cell] for cell in cells))) == "R-"


def test_a_box_called_empty_is_so_only_if_it_is_light():
    header = "Container|Type|POL|POD|Weight|Goods"
    rows = rows_of(f"{header};{A}|20RF|CNSHA|SGSIN|3000|EMPTY;{B}|20RF|CNSHA|SGSIN|20000|EMPTY")
    assert plugs(read(rows)) == "-R"


@pytest.mark.parametrize(
    "text",
    [
        f"MV STAR ex Ningbo;Container|POD|VGM;{A}|SGSIN|9",
        f"NINGBO LOAD LIST;Container|POD|VGM;{A}|SGSIN|9",
        f"POL: Ningbo;Container|Type|VGM;SINGAPORE;{A}|20GP|9",
        f"Container|POL/POD/FPOD|VGM;{A}|CNNGB/SGSIN/IDJKT|9",
        f"箱号|装/卸港|毛重;{A}|宁波至新加坡|9",
        f"Container|POL|POD|VGM;{A}|CNNGBMS2|Singapore PSA|9",
        f"Container|POL|POD|VGM;{A}|CNNGB|SGSIN|9;{B}|-do-|as above|9",
    ],
)
def test_ports_wherever_they_are_written(text):
    assert set(trips(read(rows_of(text)))) == {(2, 4)}


def test_a_port_in_a_ships_name_is_not_the_pol():
    assert "gives no POL" in told(read(rows_of(f"LOAD LIST - COSCO SHANGHAI;Container|POD|VGM;{A}|SGSIN|9")))


def test_both_ports_on_the_tab():
    tabs = {
        name: rows_of(f"Container|Type|VGM;{box}|20GP|9") for name, box in (("SHA-SIN", A), ("NGB-HKG", B))
    }
    assert trips(read(xlsx(**tabs))) == [(1, 4), (2, 3)]


def test_the_reefer_and_dangerous_goods_sheets_add_to_the_list():
    main = rows_of("Container|POL|POD|VGM" + "".join(f";{box}|CNSHA|SGSIN|9" for box in (A, B, C)))
    danger = rows_of(f"Container|IMO class|UN No;{B}|3|1263;{B}|8|1789")
    reading = read(xlsx(List=main, Reefers=rows_of(f"Container|Temp;{A}|-18"), DG=danger))
    assert plugs(reading) == "R--"
    goods = [
        [(one.imdg_class, one.un_number) for one in box.details.dangerous_goods] for box in cargo(reading)
    ]
    assert goods == [[], [("3", "1263"), ("8", "1789")], []]


@pytest.mark.parametrize(
    ("above", "weight", "below"),
    [
        ("All weights in short tons (2000 lb);", "22", ""),
        ("", "44000", ";;Note: weights are in pounds"),
        ("", "44,000#", ""),
        ("", "19958", ";;Total weight in lbs: 44000"),
    ],
)
def test_the_unit_in_a_note(above, weight, below):
    reading = read(rows_of(f"{above}Container|POL|POD|Weight;{A}|CNSHA|SGSIN|{weight}{below}"))
    assert (boxes(reading), faults(reading)) == ([(A, 19958, 1, 4)], {})


def test_an_update_by_kind_keeps_what_the_list_does_not_speak_of():
    rows = f"{A}|40HC|CNSHA|SGSIN|20000|F|3|deck;{B}|40RH|CNSHA|SGSIN|4500|E"
    voyage = read(rows_of(f"Container|Type|POL|POD|VGM|F/E|IMO|Stow;{rows}"), SHIP).voyage
    forecast = rows_of("Type|POL|POD|VGM;40HC|CNSHA|SGSIN|20000;40RH|CNSHA|SGSIN|4500")
    assert read(forecast, voyage, Mode.UPDATE).voyage.containers == voyage.containers
