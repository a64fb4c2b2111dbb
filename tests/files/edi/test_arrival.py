"""Odd cells, the guessed ship and route, and a BAPLIE on a given ship."""

import random
from contextlib import suppress

import pytest

from stowage_app.files.edi.arrival import NoSuchSlots, lay_baplie
from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.checker import check_departures
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.ship import Ship, ShipBay, ShipStack
from stowage_app.model.slots import without
from tests.files.edi.messages import HEADER, cell, imported, message, slots, warned

SHIP = Ship((ShipBay(2, (ShipStack(0, 4, 2, steps=(1, 0)), ShipStack(0, 82, 2, max_weight_kg=30_000))),))


def guessed_route(*groups, header=HEADER):
    return [port.code for port in imported(message(*groups, header=header), route=()).voyage.ports]


def boxes_in(*codes):
    return [cell(code, f"B{code}", "22G1" if int(code[:3]) % 2 else "42G1") for code in codes]


def stack_at(voyage, code):
    return voyage.layout.stacks[voyage.layout.find_slot(code).stack]


@pytest.mark.parametrize(
    ("groups", "kg"),
    [
        ([cell("0020082", "A", "42P3", after=["EQA+CN+B"])], 20_000),
        ([cell("0020082", "A", "42P3"), cell("0020082", "B", "4260", "GBSOU")], 40_000),
        (
            [["LOC+147+0020082", *(s for n in "AB" for s in (f"EQD+CN+{n}+42P1", "MEA+AAE+AET+KGM:5000"))]],
            10_000,
        ),
    ],
)
def test_flat_racks_in_one_cell_are_one_box(groups, kg):
    arrival = imported(message(*groups))
    (box,) = arrival.voyage.containers
    assert (box.id, box.weight_kg, box.details.bundled) == ("A", kg, ("B",))
    assert warned(arrival, "bundled", "0020082")


@pytest.mark.parametrize("second", [cell("0020082", "B"), cell("0030082", "B", "22G1"), cell("", "B")])
def test_a_box_with_no_place_of_its_own_gets_a_free_slot(second):
    arrival = imported(message(cell("0020082", "A"), second))
    found = slots(arrival.voyage)
    assert found["A"] == "0020082"
    assert warned(arrival, "free slot", f"to {found['B']}")


def test_a_type_that_does_not_suit_its_bay():
    groups = [cell("0020082", "A", "2370"), cell("0020182", "B", "22G1"), cell("0010182", "C", "22G1")]
    arrival = imported(message(*groups, cell("0010282", "D", "45G1")))
    assert slots(arrival.voyage) == {"A": "0020082", "B": "0030182", "C": "0010182", "D": "0020282"}
    assert [box.length for box in arrival.voyage.containers] == [40, 20, 20, 40]
    assert all(warned(arrival, place) for place in ("0020082 A", "0020182 B", "0010282 D"))


def test_boxes_without_a_number_of_their_own():
    arrival = imported(message(cell("0020082", ""), cell("0020084", "TBN"), *[cell("0020086", "TBN")] * 2))
    assert list(slots(arrival.voyage)) == ["SLOT-0020082", "TBN", "TBN-2"]
    assert warned(arrival, "No box number", "0020082")
    assert warned(arrival, "used twice", "0020086")


def test_bays_are_paired_from_the_even_ones_in_use():
    voyage = imported(
        message(*boxes_in("0010082", "0040082", "0070082", "0120082", "0180082", "0210082", "0230082"))
    ).voyage
    assert [bay.number for bay in voyage.ship.bays] == [1, 4, 8, 12, 18, 22]


def test_the_guess_is_symmetric_with_room_covers_plugs_and_steps():
    voyage = imported(
        message(*boxes_in("0030102", "0020104", "0020306", "0020070", "0020072", "0060102"))
    ).voyage
    for bay in voyage.ship.bays:
        shapes = {(s.row, s.first_tier, s.tiers, s.steps, s.plugs) for s in bay.stacks}
        assert shapes == {(row and (row + 1 if row % 2 else row - 1), *rest) for row, *rest in shapes}
    assert voyage.ship.guessed
    assert stack_at(voyage, "0020104").steps == (1, 0)
    assert stack_at(voyage, "0020306").first_tier == 6
    beside = stack_at(voyage, "0020574")
    assert (beside.first_tier, beside.plugs_at(0), beside.takes_45_at(1), beside.covers) == (70, 1, True, ())
    assert set(stack_at(voyage, "0020104").covers) <= set(stack_at(voyage, "0020170").covers) != set()


def test_the_order_of_calls_buries_the_fewest_boxes():
    pods = {"0020002": "ESALG", "0020004": "FRLEH", "0020082": "GBSOU", "0020084": "BEANR"}
    groups = [cell(slot, slot, "42G1", pod) for slot, pod in pods.items()]
    assert guessed_route(*groups) == ["DEHAM", "BEANR", "GBSOU", "FRLEH", "ESALG"]


@pytest.mark.parametrize(
    ("pods", "following", "route"),
    [
        (["NLRTM", "BEANR"], "DEHAM", ["NLRTM", "DEHAM", "BEANR"]),
        (["BEANR", "GBSOU", "GBSOU", "DEBRV"], "DEHAM", ["DEHAM", "DEBRV", "GBSOU", "BEANR"]),
        (["DEHAM"], "DEHAM", ["NLRTM", "DEHAM"]),
        (["BEANR"], "*****", ["NLRTM", "BEANR"]),
        (["NLRTM"], "", ["NLRTM", "NEXT"]),
        (["CNSHA", "CNSGH", "XXOPT", "CNSHA"], "DEHAM", ["DEHAM", "CNSHA"]),
    ],
)
def test_guessed_calls(pods, following, route):
    groups = [cell(f"0020{row}82", f"B{row}", "42G1", pod) for row, pod in enumerate(pods)]
    assert guessed_route(*groups, header=[*HEADER[:2], f"LOC+61+{following}"]) == route


def test_an_optional_port_stays_on_board_but_a_port_off_the_route_is_refused():
    arrival = imported(message(cell("0020082", "A", "42G1", "XXOPT")))
    assert arrival.voyage.containers[0].discharge == 3
    assert warned(arrival, "0020082", "XXOPT")
    with pytest.raises(StowageError, match=r"USNYC \(1 box, as in 0020082\)"):
        imported(message(cell("0020082", "A", "42G1", "USNYC")))


def test_each_box_that_does_not_fit_a_given_ship_is_named():
    lacking = boxes_in("0010004", "0020008", "0020002", "0020182", "0060082")
    data = message(
        *lacking, cell("0020082", "R", "45R1", "BEANR", "TMP+2+5:CEL"), cell("0020084", "L", "L5G1")
    )
    with pytest.raises(NoSuchSlots) as refusal:
        imported(data, ship=SHIP)
    assert [line.partition(": ")[2] for line in refusal.value.lines] == [
        "the hull takes that place",
        "the stack starts higher",
        "the stack ends at tier 06",
        "there is no row 01 on deck in bay 02",
        "there is no row 00 on deck in bay 06",
    ]
    arrival = imported(data, ship=SHIP, skip_faulty=True)
    assert slots(arrival.voyage) == {"R": "0020082", "L": "0020084"}
    assert warned(arrival, "Left out", "B0060082")
    for words in ("(R, L): 40 t is over", "reefer R has no plug", "L in slot 0020084 is 45 ft"):
        assert any(words in line for line in arrival.misfits)


def test_a_departure_is_laid_on_the_calls_that_follow():
    voyage = imported(message(), route=("BEANR", "NLRTM", "DEHAM", "BEANR"), ship=SHIP).voyage
    boxes, stowage, _ = lay_baplie(message(cell("0020082", "A")), voyage, 2)
    assert (boxes[0].load, boxes[0].discharge, slots(voyage, stowage)) == (0, 4, {"A": "0020082"})


@pytest.mark.parametrize("seed", range(25))
def test_any_jumble_of_cells_gives_a_voyage_that_can_be_judged(seed, tmp_path):
    chance, tiers = random.Random(seed), (2, 4, 8, 80, 82, 83, 86)
    groups = [
        cell(
            f"{chance.randint(1, 12):03d}{chance.randint(0, 6):02d}{chance.choice(tiers):02d}",
            chance.choice(["", "TWIN", f"B{number}"]),
            chance.choice(["22G1", "45G1", "L5G1", "42P3", "", "5EGB"]),
            chance.choice(["BEANR", "GBSOU", "XXOPT"]),
        )
        for number in range(chance.randint(8, 30))
    ]
    voyage = imported(message(*groups)).voyage
    write_voyage_file(tmp_path / "v.json", VoyageFile(voyage))
    assert read_voyage_file(tmp_path / "v.json").voyage == voyage
    gone = {box.id for box in voyage.containers if box.discharge == 2}
    faults = check_departures(voyage, [voyage.arrival, tuple(without(ids, gone) for ids in voyage.arrival)])
    assert not [fault for fault in faults if fault.call == 1]


def test_damage_never_gives_another_error():
    chance = random.Random(1)
    more = ("TMP+2+-18:CEL", "RNG+4+CEL:1:2", "DIM+9+CMT:::30")
    data = message(
        cell("0020082", "A", "45R1", "BEANR", *more, after=["DGS+IMD+3+1263"]), *boxes_in("0010002")
    )
    read = 0
    for _ in range(300):
        damaged = bytearray(data)
        for _ in range(3):
            damaged[chance.randrange(len(data))] = chance.choice(b"+:'?09-. A\xff")
        with suppress(StowageError):
            read += bool(imported(bytes(damaged), route=()))
    assert read > 100


@pytest.mark.parametrize(
    ("groups", "wanted", "words"),
    [
        ([cell("0030082", "A"), cell("0010082", "A")], {"A": "0020082"}, "both of its ends"),
        (
            [cell("0020082", "A", "22G1"), cell("0020082", "B", "22G1")],
            {"A": "0010082", "B": "0030082"},
            "aft end",
        ),
    ],
)
def test_boxes_listed_under_the_bay_of_the_other_length(groups, wanted, words):
    arrival = imported(message(*groups))
    assert slots(arrival.voyage) == wanted
    assert warned(arrival, words, "0020082")
