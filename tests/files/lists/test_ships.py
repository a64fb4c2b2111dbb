"""Lists into a whole ship, and updates from a later list."""

from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import StowageError, VoyageFile
from stowage_app.files.lists.choices import Mode
from stowage_app.model.details import DangerousGoods, Oversize
from stowage_app.model.slots import slots_by_id
from tests.files.lists.sample_lists import ABOARD, HEADER, SHIP, A, B, C, cargo, faults, listed, read, told

SLOTS = ("30102", "20282", "")
TYPED = [*HEADER, "Type"]
MIXED = [
    TYPED,
    [A, 9, "CNSHA", "SGSIN", "22G1"],
    [B, 9, "CNSHA", "HKHKG", "45R1"],
    [C, 9, "CNNGB", "SGSIN", "L5G1"],
]


def one_box(**cells):
    titles = [title.replace("_", " ") for title in cells]
    return cargo(listed(["Weight", "Type", *titles], [9, "42U1", *cells.values()], into=SHIP))[0]


def slot_codes(voyage, stowage):
    return {box: voyage.layout.slot_code(slot) for box, slot in slots_by_id(stowage).items()}


def test_every_length_comes_in_and_the_cargo_on_board_stays():
    voyage = read(MIXED, SHIP).voyage
    sizes = [(box.id, box.length, float(box.height_m)) for box in voyage.containers[1:]]
    assert sizes == [(A, 20, 2.591), (B, 40, 2.896), (C, 45, 2.896)]
    assert (voyage.containers[0], voyage.arrival) == (ABOARD, SHIP.arrival)
    assert list(read(MIXED[:2], voyage).voyage.by_id) == ["ABOARD", A]


def test_a_box_on_board_cannot_be_loaded_again():
    assert "on board on arrival" in faults(read([TYPED, ["ABOARD", 9, "CNSHA", "SGSIN", "40GP"]], SHIP))[2]


def test_the_recap():
    assert dict(read(MIXED, SHIP).recap) == {
        "Total": "3 boxes, 5 TEU, 27 t",
        "Types": "1 × 20 ft dry, 1 × 40 ft HC reefer, 1 × 45 ft HC dry",
        "Special": "1 reefer on a plug",
        "POL": "CNSHA 2 (18 t), CNNGB 1 (9 t)",
        "POD": "HKHKG 1 (9 t), SGSIN 2 (18 t)",
    }


@pytest.mark.parametrize(
    ("cells", "goods"),
    [
        ({"IMO_class": "3", "UN_No": "1263"}, [("3", "1263")]),
        ({"IMDG": "6,1 / 8", "UN_number": "2810, 1760"}, [("6.1", "2810"), ("8", "1760")]),
        ({"DG": "Y", "Class": "1.4S", "UN": "12"}, [("1.4S", "0012")]),
        ({"Hazard_info": "Cl. 9 UN3082 PG III"}, [("9", "3082")]),
        ({"Remarks": "2 pallets, IMO 2.1 UN 1950"}, [("2.1", "1950")]),
        ({"Foo": "UN1263"}, [("", "1263")]),
        ({"DG": "Yes"}, [("", "")]),
        ({"DG": "N", "Remarks": "non-DG, 3 crates"}, []),
    ],
)
def test_dangerous_goods(cells, goods):
    assert one_box(**cells).details.dangerous_goods == tuple(DangerousGoods(*one) for one in goods)


@pytest.mark.parametrize(
    ("cells", "size", "on_top"),
    [
        ({"Over_height_(cm)": 45}, Oversize(top=45), True),
        ({"OH_(m)": "0,45", "OW": 30}, Oversize(top=45, left=15, right=15), True),
        ({"Over-width_port_(cm)": 20, "Over-width_starboard_(cm)": 0}, Oversize(left=20), False),
        ({"OOG": "OH 45cm, OWR 10cm"}, Oversize(top=45, right=10), True),
        ({"Remarks": "O/H 45"}, Oversize(top=45), True),
        ({"OOG": "Y"}, Oversize(), True),
        ({"OOG": "in gauge"}, Oversize(), False),
        ({"Nothing_on_top": "Yes"}, Oversize(), True),
    ],
)
def test_over_size(cells, size, on_top):
    box = one_box(**cells)
    assert (box.details.oversize, box.on_top) == (size, on_top)


@pytest.mark.parametrize(
    ("cells", "stow"),
    [
        ({"Stow": "Deck"}, "deck"),
        ({"Stowage": "U/D"}, "hold"),
        ({"Under_deck": "Y"}, "hold"),
        ({"Remarks": "on deck only"}, "deck"),
        ({"Remarks": "do not stow on deck"}, "hold"),
        ({"Remarks": "customs hold"}, ""),
    ],
)
def test_deck_or_hold(cells, stow):
    assert one_box(**cells).stow == stow


def test_all_that_the_container_table_copies():
    box = one_box(
        **{
            "Height_(m)": "2.896",
            "Empty": "Yes",
            "VGM": "Yes",
            "Operator": "TST",
            "Origin": "CNNKG",
            "Destination": "IDJKT",
        },
    )
    details = box.details
    assert (box.height_m, box.load, details.destination) == (Decimal("2.896"), 1, "IDJKT")
    assert (details.empty, details.verified, details.operator, details.origin) == (True, True, "TST", "CNNKG")


@pytest.mark.parametrize(
    ("titles", "first", "second"),
    [
        (["Position"], [10282], [140102]),
        (["Stowage"], ["0010282"], ["14-01-02"]),
        (["Bay", "Row", "Tier"], [1, 2, 82], [14, 1, 2]),
        (["Foo"], ["010282"], ["0140102"]),
    ],
)
def test_positions_place_what_is_on_board_and_draft_what_is_to_load(titles, first, second):
    rows = [
        [*TYPED, *titles],
        [A, 9, "KRPUS", "SGSIN", "22G1", *first],
        [B, 9, "CNSHA", "SGSIN", "45G1", *second],
    ]
    file = read(rows, SHIP).applied_to(VoyageFile(SHIP))
    assert slot_codes(file.voyage, file.voyage.arrival) == {"ABOARD": "0020102", A: "0010282"}
    assert file.voyage.by_id[A].details.pol == "KRPUS"
    assert slot_codes(file.voyage, file.plan.departures[0])[B] == "0140102"


def test_a_position_that_cannot_be_is_named():
    rows = [[*TYPED, "Slot"], *([f"B{n}", 9, "On board", "SGSIN", "22G1", at] for n, at in enumerate(SLOTS))]
    assert faults(read(rows, SHIP)) == {
        2: 'slot 0030102 is taken by "ABOARD"',
        3: 'the ship has no slot "0020282" for a 20 ft box',
        4: "on board on arrival, but with no slot",
    }
    to_load = [[*TYPED, "Slot"], [A, 9, "CNSHA", "SGSIN", "22G1", "770282"]]
    assert 'no slot "0770282" for the box in row 2' in told(read(to_load, SHIP))
    assert "positions in row 2 are not used" in told(read(to_load))


def test_an_update_changes_only_what_the_list_speaks_of():
    voyage = read([[*MIXED[0], "IMO", "Temp"], MIXED[1], [*MIXED[2], "9", -18], MIXED[3]], SHIP).voyage
    update = read([HEADER, [A, 9, "CNSHA", "SGSIN"], [B, 11.5, "CNSHA", "HKHKG"]], voyage, Mode.UPDATE).update
    assert update.changed == ((voyage.by_id[B], replace(voyage.by_id[B], weight_kg=11500)),)
    assert (update.added, update.cancelled) == ((), ())


def test_the_same_list_again_changes_nothing():
    rows = [*MIXED, ["", 7, "CNSHA", "SGSIN", "20GP*3"], ["TBA", 8, "CNSHA", "SGSIN", "20GP"]]
    voyage = read(rows, SHIP).voyage
    assert read(rows, voyage, Mode.UPDATE).voyage is voyage


def test_running_numbers_are_no_ids_to_update_by():
    header = ["No.", *TYPED[1:]]
    voyage = read([header, [1, *MIXED[1][1:]]], SHIP).voyage
    update = read([header, [1, *MIXED[3][1:]]], voyage, Mode.UPDATE).update
    assert (len(update.added), update.changed) == (1, ())


def test_a_row_that_is_passed_over_cancels_nothing_but_one_marked_cancelled_does():
    voyage = read(MIXED, SHIP).voyage

    def cancelled(rows, **choices):
        return [box.id for box in read(rows, voyage, Mode.UPDATE, **choices).update.cancelled]

    assert cancelled(MIXED[:2]) == [B]
    assert cancelled(MIXED[:2], keep_unlisted=True) == cancelled(MIXED, unticked=frozenset({("", 3)})) == []
    marked = [[*TYPED, "Status"], [*MIXED[1], "Cancelled"]]
    assert (cancelled(marked), read(marked, voyage, Mode.UPDATE).settled) == ([A], True)


COPRAR = (
    "UNB+UNOA:2+A+B+260101:1200+1'UNH+1+COPRAR:D:95B:UN'BGM+45+1+9'LOC+9+CNSHA:139:6'"
    f"EQD+CN+{A}+45R1+++5'LOC+11+SGSIN'MEA+AAE+G+KGM:21000'TMP+2+-18:CEL'DGS+IMD+9+3082'"
    "EQD+CN++22G1+++4'LOC+11+HKHKG'MEA+AAE+G+KGM:2200'UNT+12+1'UNZ+1+1'"
)


def test_a_coprar_is_a_list_with_its_details():
    reefer, empty = cargo(read(COPRAR, SHIP))
    assert (reefer.id, reefer.length, reefer.reefer, reefer.details.temperature) == (A, 40, True, -18)
    assert reefer.details.dangerous_goods[0].un_number == "3082"
    assert (empty.weight_kg, empty.discharge, empty.details.empty, empty.details.unnumbered) == (
        2200,
        3,
        1,
        1,
    )
    assert f"Left out box {A}: 40 ft" in told(read(COPRAR))


def test_another_message_is_refused_by_its_name():
    with pytest.raises(StowageError, match="CODECO"):
        read(COPRAR.replace("COPRAR", "CODECO"))
