"""Updating a voyage's cargo from a later list."""

import random
from collections import Counter
from dataclasses import replace

from stowage_app import Bay, Container, Pin, Port, Stack, Voyage, VoyageFile
from stowage_app.model.details import Details
from stowage_app.model.plan import priced_plan
from stowage_app.model.updating import update_cargo, updated_file

PORTS = tuple(Port(code, 100) for code in "PQRS")


def voyage_of(*boxes, **fields):
    return Voyage(PORTS, Bay((Stack(3),) * 2), boxes, **fields)


def booked(name, kg, load=1, discharge=4):
    return Container(name, kg, load, discharge, details=Details(unnumbered=True))


def ids(boxes):
    return [box.id for box in boxes]


def test_only_the_lists_load_ports_are_touched():
    aboard, kept, dropped, later = (
        Container(n, 9000, at, 4) for n, at in zip("OKDL", (0, 1, 1, 2), strict=True)
    )
    voyage = voyage_of(aboard, kept, dropped, later, arrival=(("O",), ()), pins=(Pin("D", 1, 0),))
    heavier, new = replace(kept, weight_kg=9500), Container("N", 5000, 1, 3)
    update = update_cargo(voyage, [new, heavier])
    assert (update.added, update.changed, update.cancelled) == ((new,), ((kept, heavier),), (dropped,))
    assert update.voyage == replace(voyage, containers=(aboard, heavier, later, new), pins=())


def test_what_is_only_filled_in_is_kept_but_is_no_change():
    box = Container("A", 9000, 1, 4)
    fuller = replace(box, type="22G1", details=Details(verified=True))
    update = update_cargo(voyage_of(box), [fuller])
    assert (update.changed, update.voyage.containers) == ((), (fuller,))


def test_boxes_without_numbers_match_by_kind_and_the_same_weight_first():
    voyage = voyage_of(booked("1", 5000), booked("2", 9000), booked("3", 9000, discharge=3))
    update = update_cargo(voyage, [booked("x", 8900), booked("y", 9000), booked("z", 9000, discharge=2)])
    assert (ids(update.listed), ids(update.cancelled)) == (["1", "2", "z"], ["3"])
    assert [(old.weight_kg, new.weight_kg) for old, new in update.changed] == [(5000, 8900)]


def test_a_numbered_box_stands_for_an_unnumbered_one_only_in_a_list_with_no_numbers():
    first, second = Container("A", 9000, 1, 4), Container("B", 9000, 1, 4)
    voyage = voyage_of(first, second)
    assert update_cargo(voyage, [booked("x", 9000), booked("y", 9000)]).voyage is voyage
    assert ids(update_cargo(voyage, [first, booked("x", 9000)]).cancelled) == ["B"]


def test_a_booked_box_keeps_its_slot_and_pin_when_it_gets_its_number():
    voyage = voyage_of(booked("BOX-001", 9000), pins=(Pin("BOX-001", 1, 1),))
    file = VoyageFile(voyage, priced_plan(voyage, [((), ("BOX-001",))] * 3))
    after = updated_file(file, update_cargo(voyage, [Container("A", 9100, 1, 4)]))
    assert (after.plan.departures[0], after.voyage.pins) == (((), ("A",)), (Pin("A", 1, 1),))


def test_a_plan_that_lacks_the_new_boxes_is_kept_as_a_draft():
    voyage = voyage_of(Container("A", 9000, 1, 4))
    file = VoyageFile(voyage, priced_plan(voyage, [((), ("A",))] * 3))
    after = updated_file(file, update_cargo(voyage, [Container("B", 9000, 2, 4)]))
    assert (after.plan, after.draft.departures) == (None, file.plan.departures)


def test_after_any_update_the_lists_ports_load_just_the_list():
    chance = random.Random(1)

    def some(prefix):
        numbered = [Container(f"N{n}", 1000, chance.randint(1, 3), 4) for n in chance.sample(range(9), 4)]
        kinds = ((chance.randint(1, 3) * 1000, chance.randint(1, 2), chance.randint(3, 4)) for _ in range(5))
        return numbered[: chance.randint(0, 4)] + [
            booked(f"{prefix}{n}", *kind) for n, kind in enumerate(kinds)
        ]

    def loads(boxes, calls):
        return Counter((box.weight_kg, box.load, box.discharge) for box in boxes if box.load in calls)

    for _ in range(100):
        voyage, incoming = voyage_of(*some("old")), some("new")
        after, calls = update_cargo(voyage, incoming).voyage, {box.load for box in incoming}
        assert loads(after.containers, calls) == loads(incoming, calls)
        assert len(after.by_id) == len(after.containers)
        assert update_cargo(after, incoming).voyage is after
