from dataclasses import replace

import pytest

from stowage_app.model.errors import StowageError
from stowage_app.model.problems import Part, find_problems, hull_problems, require_complete
from stowage_app.model.ship import Hull, Hydrostatics, Section, Ship
from stowage_app.model.voyage import Bay, Pin, Port, Voyage
from tests.samples import box, voyage_of

SOUND = voyage_of([1, 1, 1], [1, 2], [box("A", 9, 0, 2), box("B", 9, 1, 3)], arrival=(("A",), ()))


def with_box(extra):
    return {"containers": (*SOUND.containers, extra)}


def test_a_sound_voyage_has_none():
    assert find_problems(SOUND) == []


@pytest.mark.parametrize(
    ("change", "place", "words"),
    [
        (with_box(box("B", 9, 1, 2)), (Part.CONTAINER, 2, "id"), "also used by container 2"),
        (with_box(box(" ", 9, 1, 2)), (Part.CONTAINER, 2, "id"), "no id"),
        (with_box(box("C", 0, 1, 2)), (Part.CONTAINER, 2, "weight_kg"), "above 0"),
        (with_box(box("C", 9, 3, 2)), (Part.CONTAINER, 2, "discharge"), "P2, must come after"),
        (with_box(box("C", 9, 1, 0)), (Part.CONTAINER, 2, "discharge"), "no discharge port"),
        (with_box(box("C", 9, 4, 5)), (Part.CONTAINER, 2, "load"), "not on the route"),
        (with_box(box("C", 9, 0, 2)), (Part.CONTAINER, 2, "load"), "has no slot"),
        ({"ports": (*SOUND.ports, Port("", 0))}, (Part.ROUTE, 3, "code"), "Call 4 has no port code"),
        ({"bay": Bay(()), "containers": (), "arrival": ()}, (Part.BAY, None, ""), "no stacks"),
        ({"arrival": (("A",), ("A",))}, (Part.ARRIVAL, 1, ""), "twice"),
        ({"arrival": (("A",), ("B",))}, (Part.ARRIVAL, 1, ""), "not loaded until call 1"),
        ({"arrival": (("A",),)}, (Part.ARRIVAL, None, ""), "1 stack, but the bay has 2"),
        ({"pins": (Pin("A", 2, 0),)}, (Part.PIN, 0, ""), "not on board on leaving P2"),
        ({"pins": (Pin("A", 1, 2),)}, (Part.PIN, 0, ""), "no stack 3"),
    ],
)
def test_each_problem_names_its_place(change, place, words):
    voyage = replace(SOUND, **change)
    (problem,) = find_problems(voyage)
    assert (problem.part, problem.index, problem.field) == place
    with pytest.raises(StowageError, match=words):
        require_complete(voyage)


def test_hull_limits_that_contradict_themselves():
    rows = (Hydrostatics(900, -1, 1, 9, (900,)), Hydrostatics(2000, 1, -1, 9, (2000,)))
    hull = Hull((Section(0, -5, 4, 10, -10, -1),), rows, min_gm=0.5, max_tcg=-1)
    texts = [problem.message for problem in hull_problems(Voyage((), ship=Ship((), hull=hull)))]
    wanted = ["max_tcg", "weight of hull section 1", "min_shear", "max_bending", "row 2"]
    assert all(words in text for words, text in zip(wanted, texts, strict=True))
