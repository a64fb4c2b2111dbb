"""Seeded random series of every edit that the editor makes, with every panel on screen."""

import random
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.plan import VoyageFile
from stowage_app.model.plan_edits.locks import lock_boxes
from stowage_app.model.problems import Part, find_problems
from stowage_app.model.replan import replan_from, rest_of_plan
from stowage_app.model.voyage import Container, Pin, Port
from stowage_app.model.voyage_edits import bay, containers, painting, route, ship
from stowage_app.model.voyage_edits.painting import Area
from stowage_app.model.voyage_edits.remedies import find_remedies
from tests.model.plan_edits.test_any_drop import random_ship_plan
from tests.samples import paper_example

ENTRIES = [
    *(
        "",
        "0",
        "1",
        "2",
        "3",
        "007",
        "30",
        "31",
        "21.405",
        "49,5",
        "1000000001",
        "-1",
        "none",
        "yes",
        "On board",
    ),
    *("=1+1", '<b>"&\\', "箱\n\t😀", "\0", "\ud800"),
]
STEPS = 40


def some(rng, things):
    return rng.sample(range(len(things)), min(len(things), rng.randint(1, 3)))


def typed(rng, editor, voyage):
    model = rng.choice([editor.containers.table, editor.route.table, editor.bay.table]).model()
    place, text = rng.randrange(model.columnCount()), rng.choice(ENTRIES)
    return model.edited({(line, place): text for line in some(rng, model.rows)})


def added(rng, editor, voyage):
    calls = [rng.randint(0, len(voyage.ports)) for _ in range(2)]
    return containers.add_containers(voyage, [Container(rng.choice(ENTRIES), rng.randrange(40_000), *calls)])


def call_dropped(rng, editor, voyage):
    if not voyage.ports:
        return voyage
    call = rng.choice(voyage.calls)
    pol, pod = (rng.choice([stand_in, 0, None]) for stand_in in route.stand_ins(voyage, call))
    return route.remove_call(voyage, call, new_pol=pol, new_pod=pod)


def mended(rng, editor, voyage):
    remedies = list(find_remedies(voyage, find_problems(voyage) + find_obstacles(voyage)))
    return rng.choice(remedies).mend() if remedies else voyage


def measure(rng):
    return Decimal(rng.randrange(10**4)).scaleb(-rng.randrange(12))


EDITS = [
    *[typed] * 6,
    added,
    call_dropped,
    mended,
    lambda rng, _, v: containers.delete_containers(v, some(rng, v.containers)),
    lambda rng, _, v: containers.duplicate_containers(v, some(rng, v.containers)),
    lambda rng, _, v: containers.reorder_containers(
        v, rng.sample(range(len(v.containers)), len(v.containers))
    ),
    lambda rng, _, v: route.add_call(v, Port(rng.choice(ENTRIES), 150), rng.randint(1, len(v.ports) + 1)),
    lambda rng, _, v: route.move_calls(
        v, [row + 1 for row in some(rng, v.ports)], rng.choice([None, *v.calls])
    ),
    lambda rng, _, v: bay.insert_stacks(v, rng.randint(0, len(v.bay.stacks))),
    lambda rng, _, v: bay.remove_stacks(v, some(rng, v.bay.stacks)[:1]),
    lambda rng, _, v: bay.change_bay(v, row_pitch_m=measure(rng), number=rng.choice([None, 0, 22, 1000])),
    lambda rng, _, v: bay.change_rules(
        v, max_moment_tm=measure(rng), weight_tolerance_kg=rng.choice([None, 0, 1])
    ),
]


def painted(rng, editor, voyage):
    index = rng.randrange(len(voyage.ship.bays))
    area = Area(rng.sample(range(5), 2), rng.sample([2, 4, 6, 8, 80, 82, 84, 86], 2))
    brushes = [
        painting.add_slots,
        painting.remove_slots,
        lambda bay, area: painting.set_plugs(bay, area, rng.randrange(3)),
        lambda bay, area: painting.set_45_ft(bay, area, rng.random() < 0.5),
        lambda bay, area: painting.set_cover(bay, area, rng.choice(["", "A", "B"])),
        lambda bay, _: painting.mirrored(bay, from_port=rng.random() < 0.5),
    ]
    return ship.update_bays(voyage, {index: rng.choice(brushes)(voyage.ship.bays[index], area)})


SHIP_EDITS = [
    *EDITS[:-4],
    *[painted] * 4,
    lambda rng, _, v: ship.insert_bay(v, some(rng, v.ship.bays)[0], plain=rng.random() < 0.5)[0],
    lambda rng, _, v: ship.remove_bay(v, some(rng, v.ship.bays)[0]),
    lambda rng, _, v: ship.change_ship_bay(v, some(rng, v.ship.bays)[0], number=rng.randrange(14)),
    lambda rng, _, v: ship.copy_shape(v, 0, some(rng, v.ship.bays)),
]


def working_ship(seed):
    file = random_ship_plan(seed)
    return replace(
        file, voyage=lock_boxes(file.voyage, file.plan.departures, 1, list(file.voyage.by_id)[::5])
    )


def working_file():
    """Has cargo on board, pins and a plan."""
    whole = paper_example()
    voyage = replan_from(whole.voyage, whole.plan, 2)
    plan = rest_of_plan(voyage, whole.plan)
    pins = tuple(Pin(ids[0], 1, stack) for stack, ids in enumerate(plan.departures[0]) if ids)
    return VoyageFile(replace(voyage, pins=pins), plan)


def loose_references(voyage):
    overfull = ("On arrival stack", "On arrival, bay")
    problems = [problem for problem in find_problems(voyage) if problem.part in (Part.PIN, Part.ARRIVAL)]
    return [problem.message for problem in problems if not problem.message.startswith(overfull)]


@pytest.mark.parametrize("seed", range(6))
def test_every_edit_survives_saving_and_undoing_restores_each_state(editor, document, tmp_path, seed):
    rng, path = random.Random(seed), tmp_path / "voyage.json"
    document.open(working_ship(seed) if seed % 2 else working_file())
    history = [document.file]
    while len(history) <= STEPS:
        document.selection.select(
            document.voyage.containers[row].id for row in some(rng, document.voyage.containers)
        )
        with suppress(StowageError):
            document.edit_voyage(
                "Edit", rng.choice(SHIP_EDITS if seed % 2 else EDITS)(rng, editor, document.voyage)
            )
        if document.file is not history[-1]:
            history.append(document.file)
            write_voyage_file(path, document.file)
            assert read_voyage_file(path) == document.file
            assert not loose_references(document.voyage)
    assert not editor.parent().grab().isNull()
    for earlier in reversed(history[:-1]):
        document.undo_stack.undo()
        assert document.file == earlier
    shown = editor.containers.table.model()
    assert [shown.index(line, 0).data() for line in range(len(shown.rows))] == list(history[0].voyage.by_id)
