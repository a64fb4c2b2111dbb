"""Ports, routes made from a list, and what an import does to the rest of the voyage."""

from dataclasses import replace

import pytest

from stowage_app import Pin, solve
from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.ports import PortFinder
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.problems import find_problems
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROUTE,
    ROWS,
    A,
    B,
    boxes,
    faults,
    read,
    route_of,
    told,
)
from tests.samples import sample


def trips(*pairs):
    return [HEADER, *([f"B{n}", 9, *pair.split(">")] for n, pair in enumerate(pairs))]


def codes(reading):
    return [port.code for port in reading.voyage.ports]


@pytest.mark.parametrize(
    "text",
    [
        "HKHKG",
        "hk hkg",
        "HKG",
        "Hong Kong",
        "HONGKONG",
        "香港",
        "Hong Kong, China",
        "HKHKG - HIT",
        "HKHKG01",
        "3",
    ],
)
def test_ways_to_write_a_port(text):
    assert PortFinder(ROUTE.ports).calls(text) == (3,)


@pytest.mark.parametrize("text", ["NLRTM", "USHKG", "Shanghai / Ningbo", "Shantou", "9", "?"])
def test_a_port_that_is_not_clearly_on_the_route_is_unknown(text):
    assert PortFinder(ROUTE.ports).calls(text) == ()


def test_a_route_of_short_codes_or_names_takes_full_codes():
    assert boxes(read([HEADER, *ROWS], route_of("SHA", "Ningbo", "HKG", "SIN"))) == BOXES


def test_a_port_called_twice():
    route = route_of("CNSHA", "CNNGB", "CNSHA", "SGSIN")
    clear = read(trips("CNSHA>CNNGB", "CNNGB>CNSHA", "CNSHA>CNSHA", "CNSHA (call 1)>SGSIN"), route)
    assert [box[2:] for box in boxes(clear)] == [(1, 2), (2, 3), (1, 3), (1, 4)]
    assert "calls twice" not in told(clear)
    unclear = read(trips("CNSHA>SGSIN"), route)
    assert boxes(unclear)[0][2:] == (3, 4)
    assert "calls twice at a port in row 2" in told(unclear)


def test_a_bare_list_is_one_step_from_a_plan():
    reading = read(trips("HKHKG>SGSIN", "Shanghai>CN NGB", "NGB>Hong Kong", "CNSHA>SGSIN"), None)
    assert codes(reading) == ["CNSHA", "CNNGB", "HKHKG", "SGSIN"]
    assert {port.shift_fee_cents for port in reading.voyage.ports} == {100}
    assert "guess" not in told(reading)
    assert solve(reading.voyage, "mip", time_limit=20, threads=1).plan.total_fee_cents == 0


def test_an_order_that_the_list_leaves_open_is_called_a_guess():
    assert "whether HKHKG comes before SGSIN" in told(read(trips("CNSHA>HKHKG", "CNSHA>SGSIN"), None))


def test_boxes_both_ways_make_a_round_trip():
    reading = read(trips("CNSHA>SGSIN", "CNSHA>SGSIN", "SGSIN>CNSHA"), None)
    assert codes(reading) == ["CNSHA", "SGSIN", "CNSHA"]
    assert [box[2:] for box in boxes(reading)] == [(1, 2), (1, 2), (2, 3)]


def test_numbered_ports_are_calls():
    assert [box[2:] for box in boxes(read(trips("2>4", "1>2"), None))] == [(2, 4), (1, 2)]


def test_ports_of_one_name_in_two_places_stay_apart():
    assert len(codes(read(trips("Portland, OR>Portland, ME"), None))) == 2


def test_too_many_ports_are_refused_by_name():
    assert (
        "limit is 40 calls"
        in read(trips(*(f"Quay {n}a>Quay {n}b" for n in range(30))), None).questions[0].text
    )


@pytest.mark.parametrize("count", [1, 13, 240, 3000])
def test_the_proposed_bay_holds_the_cargo(count):
    voyage = read(
        [["POL", "POD", "Type", "Weight", "Count"], ["CNSHA", "SGSIN", "45R1", 20, count]], None
    ).voyage
    assert (len(voyage.containers), voyage.bay.length) == (count, 40)
    assert find_problems(voyage) == find_obstacles(voyage) == []


def test_adding_an_id_that_the_voyage_has():
    voyage = read([HEADER, *ROWS]).voyage
    assert "already has" in faults(read([HEADER, ROWS[0]], voyage, Mode.ADD))[2]
    assert boxes(read([HEADER, ROWS[0]], voyage, Mode.ADD, rename_clashes=True))[3][0] == f"{A}-2"


def test_replacing_drops_the_arrival_slots_and_pins_of_boxes_that_are_gone():
    voyage = read([HEADER, [A, 9, "On board", "SGSIN"], [B, 9, "On board", "SGSIN"]]).voyage
    voyage = replace(voyage, arrival=((A, B), (), (), ()), pins=(Pin(A, 1, 0), Pin(B, 1, 0)))
    after = read([HEADER, [B, 9, "On board", "SGSIN"]], voyage).voyage
    assert (after.arrival, after.pins) == (((B,), (), (), ()), (Pin(B, 1, 0),))


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("name", ["working", "table1-figure2"])
def test_rows_copied_from_the_container_table_paste_back(name, header):
    voyage = sample(name).voyage
    voyage = replace(voyage, ports=(*voyage.ports[:-1], voyage.ports[1]))
    rows = [["Container", "Weight (t)", "POL", "POD", "Reefer", "Type", "Note"]] * header
    for box in voyage.containers:
        pol = voyage.call_label(box.load) if box.load else "On board"
        rows.append([box.id, box.weight_kg / 1000, pol, voyage.call_label(box.discharge), "Yes" * box.reefer])
    assert read(rows, voyage).voyage == voyage
    assert read([rows[-1]], voyage).voyage.containers == voyage.containers[-1:]
