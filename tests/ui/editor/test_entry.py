from dataclasses import replace

import pytest

from stowage_app.model.errors import StowageError
from stowage_app.model.voyage import Port
from stowage_app.ui.editor.entry import read_box_kg, read_call, read_cents, read_pol
from tests.samples import voyage_of

ROUND_TRIP = replace(
    voyage_of([], [1], []),
    ports=(Port("CNSHA", 0), Port("HKHKG", 0, "Hong Kong"), Port("CNSHA", 0), Port("1", 0)),
)


@pytest.mark.parametrize(
    "text", ["18.5", " 18,5 t", "18500kg", "18,500 KG", "18 500 kg", "18500", "18,500", "18,500.0", "１８.５"]
)
def test_a_weight_is_read_however_it_is_written(text):
    assert read_box_kg(text) == 18_500


@pytest.mark.parametrize("text", ["", "-3", "nan", "1e3", "18.5001", "18.5 kg", "1.2.3", "9" * 40, "18 5"])
def test_what_is_not_a_weight_is_refused(text):
    with pytest.raises(StowageError, match="A box's weight"):
        read_box_kg(text)


@pytest.mark.parametrize(("text", "cents"), [("49,5", 4950), ("1,200", 120_000), ("1,249.50 rmb", 124_950)])
def test_a_fee_is_exact(text, cents):
    assert read_cents(text, "RMB") == cents


@pytest.mark.parametrize(
    ("text", "call"),
    [("hkhkg", 2), ("hong kong", 2), ("CNSHA (call 3)", 3), ("3", 3), ("1", 4), ("on board", 0)],
)
def test_a_call_is_found_by_code_name_or_number(text, call):
    assert read_pol(ROUND_TRIP, text) == call


def test_a_port_called_at_twice_is_not_guessed():
    with pytest.raises(StowageError, match=r"CNSHA \(call 1\) or CNSHA \(call 3\)"):
        read_call(ROUND_TRIP, "cnsha")
