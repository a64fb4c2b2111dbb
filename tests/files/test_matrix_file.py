"""Matrix files."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app import StowageError
from stowage_app.files.voyage_file import parse_voyage_file

TEXT = "N: 3\r\nR: 2\r\nC: 4\r\nseed: 1\r\n0\t2\t1\t\r\n0\t0\t3\t\r\n0\t0\t0\t\r\n"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-16"),
        TEXT.lower().replace("\r\n", "\n\n").replace("\t", "  ").encode("utf-8-sig"),
        TEXT.replace("\r\n", "\r").encode(),
    ],
)
def test_a_matrix_becomes_a_voyage(data):
    voyage = parse_voyage_file(data).voyage
    assert [(box.load, box.discharge) for box in voyage.containers] == [(1, 2)] * 2 + [(1, 3)] + [(2, 3)] * 3
    assert [stack.tiers for stack in voyage.bay.stacks] == [2] * 4
    assert [port.shift_fee_cents for port in voyage.ports] == [100] * 3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("N: 3", "N: 41", "line 1: 41 calls; the limit"),
        ("R: 2\r\n", "", "'R:' with the number of tiers is missing"),
        ("0\t0\t0\t\r\n", "", "has 2 rows"),
        ("0\t0\t3", "0\t3", "line 6: a row must have 3 counts"),
        ("0\t0\t3", "0\t0\t-3", "line 6: '-3' is not a whole number"),
        ("0\t0\t3", "0\t0\tNaN", "line 6: 'NaN'"),
        ("0\t0\t3", "1\t0\t3", "line 6: boxes loaded at port 2 cannot be discharged at port 1"),
        ("0\t0\t3", "0\t0\t999999999999", "the limit is 100,000 containers"),
        ("0\t0\t0\t\r\n", "0\t0\t0" + "\n" * 2000 + "1 1 1", "over 1,000 lines"),
    ],
    ids=range(9),
)
def test_a_bad_matrix_is_named_with_its_line(old, new, message):
    with pytest.raises(StowageError, match=message):
        parse_voyage_file(TEXT.replace(old, new).encode())


@settings(derandomize=True, deadline=None, database=None)
@given(st.integers(0, len(TEXT)), st.integers(0, 5), st.text(max_size=4))
def test_a_damaged_matrix_raises_only_our_error(start, length, patch):
    try:
        assert parse_voyage_file((TEXT[:start] + patch + TEXT[start + length :]).encode()).voyage.ports
    except StowageError as error:
        assert str(error)
