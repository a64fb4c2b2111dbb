import pytest

from stowage_app import Bay, Stack
from stowage_app.model.slots import Slot, row_number, slot_number, slots_by_id, stack_label


@pytest.mark.parametrize("rows", [[0], [2, 1], [4, 2, 0, 1, 3], [6, 4, 2, 1, 3, 5]])
def test_rows_count_outwards_even_to_port(rows):
    bay = Bay((Stack(1),) * len(rows))
    assert [row_number(bay, stack) for stack in range(len(rows))] == rows


@pytest.mark.parametrize(
    ("options", "slot", "number"),
    [
        ({}, Slot(0, 0), "010602"),
        ({"length": 40}, Slot(0, 1), "020604"),
        ({"number": 22, "first_tier": 82}, Slot(5, 0), "220584"),
    ],
)
def test_slot_numbers_are_bay_row_tier_from_the_bays_floor(options, slot, number):
    assert slot_number(Bay((*[Stack(3)] * 5, Stack(2, base=1)), **options), slot) == number


def test_a_stack_is_named_by_its_place_in_the_file_and_its_row():
    assert stack_label(Bay((Stack(1),) * 6), 1) == "stack 2 (row 04)"


def test_boxes_are_found_by_id():
    assert slots_by_id((("A", "B"), (), ("C",))) == {"A": (0, 0), "B": (0, 1), "C": (2, 0)}
