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
from stowage_app.model.problems import Part, find_problems
from stowage_app.model.replan import replan_from, rest_of_plan
from stowage_app.model.voyage import Container, Pin, Port
from stowage_app.model.voyage_edits import bay, containers, route
from stowage_app.model.voyage_edits.remedies import find_remedies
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


def working_file():
    """Has cargo on board, pins and a plan."""
    whole = paper_example()
    voyage = replan_from(whole.voyage, whole.plan, 2)
    plan = rest_of_plan(voyage, whole.plan)
    pins = tuple(Pin(ids[0], 1, stack) for stack, ids in enumerate(plan.departures[0]) if ids)
    return VoyageFile(replace(voyage, pins=pins), plan)


def loose_references(voyage):
    overfull = "On arrival stack"
    problems = [problem for problem in find_problems(voyage) if problem.part in (Part.PIN, Part.ARRIVAL)]
    return [problem.message for problem in problems if not problem.message.startswith(overfull)]


@pytest.mark.parametrize("seed", range(8))
def test_every_edit_survives_saving_and_undoing_restores_each_state(editor, document, tmp_path, seed):
    rng, path = random.Random(seed), tmp_path / "voyage.json"
    document.open(working_file())
    history = [document.file]
    while len(history) <= STEPS:
        document.selection.select(
            document.voyage.containers[row].id for row in some(rng, document.voyage.containers)
        )
        with suppress(StowageError):
            document.edit_voyage("Edit", rng.choice(EDITS)(rng, editor, document.voyage))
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
