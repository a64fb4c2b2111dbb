"""Size-type codes, as carriers and terminals write them."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app.model.size_types import SizeType, size_type

CODES = {
    (20, "2.591", "dry"): "22G1|2210|2210.0|2200|20DV|DC20|20'GP|20 GP|22GP|D2|2D|20 DRY 8 6|20' Standard Dry"
    "|22 G1|20尺普柜|２０ＧＰ",
    (20, "2.896", "dry"): "25G1|20HC|25SG",
    (20, "2.591", "reefer"): "22R1|2230|2232|22RF|20RF|RF20|2282|R2|20 reefer|20尺冷藏箱|22RT",
    (20, "2.591", "tank"): "22T6|2270|20TK|2T|22K2",
    (20, "2.591", "open top"): "22U1|2250|20OT|20UD|20' open top",
    (40, "2.591", "dry"): "42G1|4200|4310|40GP|40DV|D4|4D|42GP",
    (40, "2.896", "dry"): "45G1|4500|4510|45GP|40HC|40' HQ|HC40|DC43|4HC|4H|D5|DCHC|4EG1|40 DRY 9 6"
    "|40' High Cube|45G1 - 40ft high cube|40HDRY|40尺高柜",
    (40, "2.896", "reefer"): "45R1|4530|4532|4582|40RH|40HR|40RQ|RF43|RFHC|5R|R5|45RT|40 REEF 9'6",
    (40, "2.591", "flat rack"): "42P1|4260|4363|40FR|40 flat rack",
    (40, "1.219", "flat rack"): "49P0",
    (45, "2.896", "dry"): "L5G1|9500|9510|45HC|45' HC|LEG1|5EGB|L5GP|45 DRY 9 6|D7",
    (45, "2.591", "dry"): "L2G0",
    (45, "2.896", "reefer"): "LNR1|L5R1|45' reefer",
    (48, "2.896", "dry"): "48HC|M5G1",
    (53, "2.896", "dry"): "53HC|53' dry",
}


@pytest.mark.parametrize(("meaning", "codes"), CODES.items())
def test_length_height_and_build(meaning, codes):
    length, height, build = meaning
    said = {code: size_type(code)[:3] for code in codes.split("|")}
    assert said == dict.fromkeys(said, (length, Decimal(height), build))


@pytest.mark.parametrize(
    ("code", "length", "reefer", "empty"),
    [
        ("20DCF", 20, False, False),
        ("20RFF", 20, True, False),
        ("20RFE", 20, True, True),
        ("45GPF", 40, False, False),
        ("45R1E", 40, True, True),
        ("45HCE", 45, False, True),
        ("40HC MT", 40, False, True),
        ("22R1/F", 20, True, False),
        ("20RF", 20, True, None),
        ("20RE", 20, True, None),
    ],
)
def test_full_or_empty_at_the_end(code, length, reefer, empty):
    said = size_type(code)
    assert (said.length, said.reefer, said.empty) == (length, reefer, empty)


@pytest.mark.parametrize("code", ["40NOR", "40 non-operating reefer", "45R1 NOR", "40RH (not running)"])
def test_a_reefer_that_is_switched_off(code):
    said = size_type(code)
    assert (said.length, said.reefer, said.switched_off) == (40, True, True)


def test_what_is_not_said_is_not_made_up():
    assert {size_type(code) for code in ("", "XYZ", "BLUE", "1234567", "PLAN", "CNSHA", "MEGA")} == {
        SizeType()
    }
    assert size_type("40") == SizeType(40)
    assert (size_type("4J").length, size_type("4J").understood) == (40, False)
    assert (size_type("TANK").length, size_type("20/40").length) == (None, None)
    assert [size_type(code).guessed for code in ("HC", "45RF", "45R1", "40HC")] == [True, True, False, False]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.text("0123456789EFGHLPRC' ²", max_size=6) | st.text(max_size=80))
def test_any_text_gets_an_answer(text):
    assert size_type(text).length in (None, 10, 20, 24, 30, 40, 45, 48, 53)
