import copy
import pickle

import pytest

from stowage_app import Bay, Stack
from stowage_app.model.slots import End, Slot, pile_of, placed, slots_by_id, without


@pytest.mark.parametrize("rows", [[0], [2, 1], [4, 2, 0, 1, 3], [6, 4, 2, 1, 3, 5]])
def test_rows_count_outwards_even_to_port(rows):
    bay = Bay((Stack(1),) * len(rows))
    assert [stack.row for stack in bay.layout.stacks] == rows


@pytest.mark.parametrize(
    ("options", "slot", "number"),
    [
        ({}, Slot(0, 0), "010602"),
        ({"length": 40}, Slot(0, 1), "020604"),
        ({"number": 22, "first_tier": 82}, Slot(5, 0), "220584"),
    ],
)
def test_slot_numbers_are_bay_row_tier_from_the_bays_floor(options, slot, number):
    assert Bay((*[Stack(3)] * 5, Stack(2, base=1)), **options).layout.slot_name(slot) == number


def test_a_stack_is_named_by_its_place_in_the_file_and_its_row():
    assert Bay((Stack(1),) * 6).layout.stack_label(1) == "stack 2 (row 04)"


def test_boxes_are_found_by_id():
    assert slots_by_id((("A", "B"), (), ("C",))) == {"A": Slot(0, 0), "B": Slot(0, 1), "C": Slot(2, 0)}


def test_a_stack_is_its_ids_bottom_first_and_knows_their_places():
    fore, aft = (pile_of([("LONG", 1, End.WHOLE), ("A", 0, end)]) for end in (End.FORE, End.AFT))
    assert list(fore) == ["A", "LONG"] and fore != aft and fore != ("A", "LONG")
    assert copy.deepcopy(fore) == pickle.loads(pickle.dumps(fore)) == fore
    assert placed(without(fore, {"A"})) == (("LONG", 1, End.WHOLE),)
    assert pile_of([("B", 1, End.WHOLE), ("A", 0, End.WHOLE)]) == ("A", "B")
