"""Weights, ids, types, reefers and counts."""

import pytest

from stowage_app.files.lists.cells import Unit, has_wrong_check_digit
from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.kinds import listed_type
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROWS,
    A,
    B,
    C,
    boxes,
    faults,
    listed,
    read,
    told,
)


def weights(reading):
    return [box[1] for box in boxes(reading)]


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Weight", "27.31|6.58|2.2"),
        ("Weight", "27,31|6,58|2,2"),
        ("Weight", "27,310 |6,580|2,200"),
        ("Weight", "27.310|6.580|2.200"),
        ("Weight (kg)", "27.310|6.580|2.200"),
        ("Weight (t)", "27,310|6,580|2,200"),
        ("Weight", "27310.000|6580.000|2200.000"),
        ("Weight", "27.310,00|6.580,00|2.200,00"),
        ("Weight", "27,310.0|6,580.0|2,200.0"),
        ("Weight", "27 310|6\u00a0580|2\u202f200,0"),
        ("Weight", "27'310|6’580|'2200"),
        ("Weight", "27.31 t|6580KGS|2.2 MT"),
        ("Weight (t)", "27310 kg|6.58|2,2吨"),
        ("Weight", "2.731E+04|６５８０|+2200"),
        ("Weight (lbs)", "60,208|14506|4850"),
    ],
)
def test_weights_as_people_write_them(title, cells):
    assert weights(listed([title], *zip(cells.split("|")))) == [27310, 6580, 2200]


@pytest.mark.parametrize(
    "cell",
    ["", "0", "-5", "NaN", "inf", "1e99", "9" * 400, "heavy", "12-14", "1,2,3", "27310", "0.05", "5 m"],
)
def test_a_weight_that_cannot_be_is_a_fault(cell):
    assert list(faults(listed(["Weight"], [9], [cell], [12]))) == [3]


def test_vgm_then_gross_then_cargo_plus_tare_row_by_row():
    titles = ["WGT", "Tare", "Gross", "VGM"]
    rows = [5000, 2200, 7100, 7250], [5000, 2200, 7100, 0], [5000, 2200, "", "n/a"], [0, 2200, "", ""]
    reading = listed(titles, *rows)
    assert weights(reading) == [7250, 7100, 7200, 2200]
    assert '"WGT" (column D) plus "Tare" (column E)' in told(reading)


def test_each_weight_column_has_its_own_unit():
    assert weights(listed(["Cargo weight", "Tare"], [18.5, 2200], [0.05, 2200])) == [20700, 2250]
    assert weights(listed(["Weight", "UOM"], [18.5, "TNE"], [9000, "KGM"])) == [18500, 9000]
    assert weights(listed(["Weight", "Unit"], [22046, "LBS"], [9000, "KGS"])) == [10000, 9000]


def test_t_wgt_is_the_tare_or_the_total_by_its_size():
    assert weights(listed(["WGT", "T.WGT"], [18000, 2200], [900, 2300])) == [20200, 3200]
    assert weights(listed(["WGT", "T.WGT"], [18000, 20200], [900, 3200])) == [20200, 3200]


def test_tare_is_not_added_where_empties_show_that_the_weight_includes_it():
    assert weights(listed(["Weight", "Tare", "F/E"], [18000, 2200, "F"], [2200, 2200, "E"])) == [18000, 2200]


def test_a_full_box_with_only_a_tare_has_no_weight():
    assert faults(listed(["VGM", "Tare", "F/E"], ["", 2200, "F"], ["", 2200, "E"])) == {2: "no weight"}


def test_a_gross_weight_under_the_tare_is_a_warning():
    assert "under the tare in row 3" in told(listed(["Gross", "Tare"], [9000, 2200], [1400, 2200]))


def test_counts_under_a_size():
    reading = read(
        [["POL", "POD", "20GP", "40HC", "Weight"], ["CNSHA", "SGSIN", 5, "", 18], ["CNSHA", "SGSIN", 1, 2, 9]]
    )
    assert reading.box_count == 5
    assert "several types" in faults(reading)[3]


def test_cargo_with_no_tare_is_a_warning():
    assert "cargo alone" in told(listed(["Net weight"], [18000]))


def test_weights_that_fit_neither_unit_are_a_question():
    assert "kilograms or tonnes" in listed(["Weight"], [250], [310]).questions[0].text
    assert weights(listed(["Weight"], [250], [310], weight_unit=Unit.KG)) == [250, 310]


def test_box_numbers_are_tidied_and_other_ids_kept():
    ids = ["tstu 140891-0", "TSTU 888598/3", "007", "a7", "=1+1", "<b>x</b>", '="0042"']
    reading = read([HEADER, *([box_id, 9, "CNSHA", "SGSIN"] for box_id in ids)])
    assert [box[0] for box in boxes(reading)] == [A, B, "007", "a7", "=1+1", "<b>x</b>", "0042"]


def test_a_wrong_check_digit_is_only_a_warning():
    assert not has_wrong_check_digit("CSQU3054383")
    assert not has_wrong_check_digit(A)
    reading = read([HEADER, ROWS[0], ["CSQU3054384", 9000, "CNSHA", "SGSIN"]])
    assert len(boxes(reading)) == 2
    assert "check digit is wrong in row 3" in told(reading)


@pytest.mark.parametrize(
    ("feet", "codes"),
    [
        (20, "22G1|2210|2210.0|20DV|DC20|20'GP|20 ft|20|25R1|20GP*3|2x20GP|22T6|20RF"),
        (40, "45G1|4510|4510.0|45GP|40HC|42G1|40' HQ|HC40|45R1|4310|40"),
        (45, "L5G1|9500|45HC|45'|45|45' HC|LEG1"),
        (None, "GP|DRY|TANK|"),
    ],
)
def test_lengths(feet, codes):
    assert {code for code in codes.split("|") if listed_type(code).said.length != feet} == set()


def test_other_lengths_are_left_out_and_reported():
    table = ["Weight", "SZ", "TY"], [9, 20, "GP"], [9, 40, "HC"], ["", 45, "GP"]
    reading = listed(*table)
    assert [(box.id, box.type) for box in reading.voyage.containers] == [("B1", "20GP")]
    assert "1 box in row 4: 45 ft" in told(reading)
    long = listed(*table, length=40)
    assert ([box[0] for box in boxes(long)], long.voyage.bay.length) == (["B2"], 40)


@pytest.mark.parametrize(
    ("titles", "rows", "plugs"),
    [
        (["ISO"], [["22R1"], ["20RF"], ["2232"], ["22G1"], ["20NOR"], ["20FR"]], [1, 1, 1, 0, 0, 0]),
        (["ISO", "F/M"], [["22R1", "F"], ["22R1", "M"]], [1, 0]),
        (
            ["ISO", "Temp"],
            [["22R1", "-18C"], ["22R1", 0], ["22R1", ""], ["22G1", 0], ["22R1", 999]],
            [1, 1, 0, 0, 0],
        ),
        (
            ["ISO", "REEF_ALIVE"],
            [["22R1", "Y"], ["22R1", "N"], ["22R1", "False"], ["22R1", "1.0"]],
            [1, 0, 0, 1],
        ),
        (["ISO", "Reefer"], [["22R1", "0.0"], ["22R1", ""], ["22R1", "-18"], ["22G1", "是"]], [0, 0, 1, 1]),
    ],
)
def test_only_a_running_reefer_needs_a_plug(titles, rows, plugs):
    reading = listed(["Weight", *titles], *([9, *row] for row in rows))
    assert [box.reefer for box in reading.voyage.containers] == plugs


def test_counts_make_boxes_with_new_ids():
    rows = [
        ["No.", "POL", "POD", "Type", "Weight"],
        [1, "CNSHA", "SGSIN", "20GP*3", 18],
        [2, "CNNGB", "SGSIN", "20GP", 9],
    ]
    first = read(rows)
    assert [box[1:] for box in boxes(first)] == [(18000, 1, 4)] * 3 + [(9000, 2, 4)]
    assert len(read(rows, first.voyage, Mode.ADD).voyage.by_id) == 8


def test_a_weight_that_may_be_of_the_whole_row_is_a_question():
    rows = [["POL", "POD", "Qty", "Total weight (t)"], ["CNSHA", "SGSIN", 2, 36], ["CNSHA", "HKHKG", 1, 9]]
    assert "whole row" in read(rows).questions[0].text
    assert weights(read(rows, weight_per_box=False)) == [18000, 18000, 9000]


def test_all_faults_come_at_once_and_can_be_corrected():
    rows = [
        HEADER,
        ROWS[0],
        [A, 9000, "CNSHA", "SGSIN"],
        [B, "", "CNSHA", "NLRTM"],
        [C, 9000, "SGSIN", "CNSHA"],
    ]
    assert faults(read(rows)) == {
        3: f'duplicate id "{A}", as in row 2',
        4: 'no weight; discharge port "NLRTM" is not on the route',
        5: 'discharge "CNSHA" is before load "SGSIN"',
    }
    mended = read(
        rows,
        corrections={(("", 3), Field.ID): "X1", (("", 4), Field.WEIGHT): "6,58"},
        ports={"NLRTM": "HKHKG"},
        unticked=frozenset({("", 5)}),
    )
    assert boxes(mended) == [BOXES[0], ("X1", 9000, 1, 4), BOXES[1]]
