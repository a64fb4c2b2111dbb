"""Opening and saving voyage files."""

import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app import (
    Bay,
    Container,
    Pin,
    Plan,
    Port,
    Rules,
    Stack,
    StowageError,
    Voyage,
    VoyageFile,
    check_plan,
    read_voyage_file,
    write_voyage_file,
)
from stowage_app.files.json_text import format_json
from stowage_app.files.voyage_encoding import encode_file
from stowage_app.files.voyage_file import is_voyage_file, parse_voyage_file
from stowage_app.model.problems import find_problems
from tests.samples import DATA, sample

TEXT = (DATA / "version-1.json").read_text(encoding="utf-8")
SEEDED = settings(derandomize=True, max_examples=60, deadline=None, database=None)


def test_a_version_1_file_with_every_key_opens():
    file = sample("version-1")
    voyage, bay = file.voyage, file.voyage.bay
    assert (voyage.name, voyage.currency) == ("Every key of version 1 – 沿海", "RMB")
    assert voyage.ports[:2] == (
        Port("CNSHA", 6000, "Shanghai", extra={"terminal": "Yangshan"}),
        Port("CNNGB", 4950),
    )
    assert (bay.length, bay.number, bay.first_tier, bay.row_pitch_m) == (40, 22, 82, Decimal("2.55"))
    assert bay.stacks == (Stack(2, 12300, base=1, extra={"lashing": "single"}), Stack(3, plugs=1))
    assert voyage.rules == Rules(4500, Decimal("400.5"), extra={"wind": False})
    assert voyage.containers[1] == Container("007", 26055, 1, 3, True, "45R1", "−18 °C")
    assert (voyage.arrival, voyage.pins) == ((("A",), ()), (Pin("007", 1, 1, extra={"by": "mate"}),))
    assert (file.plan.total_fee_cents, file.plan.shifts, file.plan.solver) == (4950, 1, "auto")
    assert find_problems(voyage) == check_plan(voyage, file.plan) == []
    assert (file.draft.departures, file.draft_voyage.rules) == (((("A",),),), Rules(None))


def holds(saved, original):
    if isinstance(original, dict):
        return all(value is None or holds(saved[key], value) for key, value in original.items())
    if isinstance(original, list):
        return len(saved) == len(original) and all(map(holds, saved, original))
    return saved == original


def test_saving_keeps_every_key_known_or_not(tmp_path):
    write_voyage_file(tmp_path / "copy.json", sample("version-1"))
    assert holds(json.loads((tmp_path / "copy.json").read_bytes()), json.loads(TEXT))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_notepad_encodings(encoding):
    assert parse_voyage_file(TEXT.replace("\n", "\r\n").encode(encoding)) == sample("version-1")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "version 3 file, from a newer Stowage"),
        ('"stowage-voyage"', '"other"', "not a voyage file"),
        ("26.055", "NaN", r'container 2 \(007\): "weight" must be a number, not NaN'),
        ("26.055", "-Infinity", '"weight" must be a number'),
        ("26.055", "-1", '"weight" must be from 0'),
        ("26.055", "1e400", '"weight" must be from 0'),
        ("26.055", "1e99999999999999999999", "too many digits"),
        ("26.055", "9" * 5000, "too many digits"),
        ("26.055", "26.0551", "at most 3 decimals"),
        ("26.055", '"26"', '"weight" must be a number, not "26"'),
        ("26.055", "true", "must be a number, not true"),
        ("26.055", '26, "weight": 5', '"weight" is written twice'),
        ('"id": "007"', '"id": 7', 'container 2: "id" must be text'),
        ('"tiers": 3', '"tiers": 31', 'stack 2: "tiers" must be from 0 to 30'),
        ('"shift_fee": 0', '"fee": 0', 'call 3: "shift_fee" is missing'),
        ('"length": 40', '"length": 45', "must be 20 or 40"),
        ('"ports": [\n', '"ports": [' + "{}," * 40, "the limit is 40 calls"),
        ('"stacks": [\n', '"stacks": [' + "{}," * 400, "the limit is 400 stacks"),
        ('"containers": [\n', '"containers": [' + "{}," * 100_000, "the limit is 100,000 containers"),
        ('[["C"], ["007"]]', '[["C"], [7]]', "call 2, stack 2, tier 1 must be a container id"),
        ('"Example Line"', "[" * 100 + "]" * 100, '"operator" is nested too deeply'),
        ('"Example Line"', "[" * 100_000, "nested too deeply"),
        ('"Example Line"', "[" + "0," * 6_000_000 + "0]", "limit of 6,000,000 values"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_value_is_named_with_its_place(old, new, message):
    with pytest.raises(StowageError, match=message):
        parse_voyage_file(TEXT.replace(old, new).encode())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (TEXT.encode()[:300], "line 12, column .*cut short"),
        (bytes(range(128)), "binary"),
        (b"PK\x03\x04\xff\xfe", "a workbook"),
        (b"Container,Weight,POL,POD\nA,1,B,C", "import"),
        (b"[]", "must be a JSON object"),
        ('{\n"name": "Köln"}'.encode("cp1252"), "line 2 is not UTF-8"),
    ],
    ids=range(7),
)
def test_a_bad_file_is_named(tmp_path, data, message):
    (tmp_path / "bad.json").write_bytes(data)
    with pytest.raises(StowageError, match=f"Cannot open bad.json: .*{message}"):
        read_voyage_file(tmp_path / "bad.json")


@pytest.mark.parametrize(
    ("new", "fault"), [('[["C"]]', "the plan has 1 stack"), ('[["C"], ["Z"]]', "Z"), ('[["C"], []]', "007")]
)
def test_a_plan_that_does_not_fit_opens_and_the_checker_says_where(new, fault):
    file = parse_voyage_file(TEXT.replace('[["C"], ["007"]]', new).encode())
    assert any("CNNGB" in str(f) and fault in str(f) for f in check_plan(file.voyage, file.plan))


def test_a_text_file_is_told_by_its_content(tmp_path):
    for text, expected in (("N: 2\n", True), (TEXT, True), ("Container\tWeight", False)):
        (tmp_path / "a.txt").write_text(text, encoding="utf-16")
        assert is_voyage_file(tmp_path / "a.txt") == expected


def places(value, path=()):
    yield path
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    for key, child in children:
        yield from places(child, (*path, key))


@pytest.mark.parametrize(
    "odd", [None, True, -1, 0, 0.5, 1e300, float("nan"), "", "\ud800", [], [[]], {}], ids=ascii
)
def test_any_value_anywhere_is_refused_or_survives_a_save(odd):
    for *parents, key in list(places(json.loads(TEXT)))[1:]:
        top = holder = json.loads(TEXT)
        for parent in parents:
            holder = holder[parent]
        holder[key] = odd
        try:
            file = parse_voyage_file(json.dumps(top).encode())
        except StowageError:
            continue
        find_problems(file.voyage)
        saved = format_json(encode_file(file))
        assert format_json(encode_file(parse_voyage_file(saved.encode("utf-8", "backslashreplace")))) == saved


@SEEDED
@given(st.integers(0, len(TEXT)), st.integers(0, 40), st.binary(max_size=8))
def test_damaged_bytes_raise_only_our_error(start, length, patch):
    data = TEXT.encode()
    try:
        assert parse_voyage_file(data[:start] + patch + data[start + length :]).voyage.ports
    except StowageError as error:
        assert str(error)


WORDS = st.text(max_size=5)
CALLS = st.integers(0, 40)
KILOGRAMS = st.integers(0, 10**6)
EXTRA = st.dictionaries(
    WORDS.map("x-".__add__), st.none() | st.integers() | st.lists(WORDS, max_size=2), max_size=1
)


def several(values):
    return st.lists(values, max_size=3).map(tuple)


STOWAGES = several(several(WORDS))
VOYAGES = st.builds(
    Voyage,
    several(st.builds(Port, WORDS, st.integers(0, 10**9), WORDS, extra=EXTRA)),
    st.builds(
        Bay,
        several(
            st.builds(
                Stack, st.integers(0, 30), st.none() | KILOGRAMS, st.integers(0, 30), st.integers(0, 30)
            )
        ),
        st.sampled_from([20, 40]),
        st.decimals("0.01", 100, places=2),
        st.none() | st.integers(0, 99),
    ),
    several(st.builds(Container, WORDS, KILOGRAMS, CALLS, CALLS, st.booleans(), WORDS, WORDS, extra=EXTRA)),
    st.builds(Rules, st.none() | KILOGRAMS, st.none() | st.decimals(0, 10**6, places=3)),
    STOWAGES,
    several(st.builds(Pin, WORDS, st.integers(1, 40), st.integers(0, 399))),
    WORDS,
    WORDS,
    extra=EXTRA,
)
PLANS = st.builds(Plan, several(STOWAGES), KILOGRAMS, CALLS, KILOGRAMS, st.booleans(), WORDS, extra=EXTRA)


@SEEDED
@given(
    st.builds(VoyageFile, VOYAGES, st.none() | PLANS)
    | st.builds(VoyageFile, VOYAGES, st.none(), PLANS, VOYAGES)
)
def test_save_then_open_is_the_identity(tmp_path_factory, file):
    path = tmp_path_factory.getbasetemp() / "identity.json"
    write_voyage_file(path, file)
    assert read_voyage_file(path) == file


def test_the_noise_of_binary_floats_is_no_fourth_decimal():
    content = json.loads(TEXT)
    content["containers"][0]["weight"] = 4.1 + 8.2
    assert parse_voyage_file(json.dumps(content).encode()).voyage.containers[0].weight_kg == 12_300
    content["containers"][0]["weight"] = 12.3000001
    with pytest.raises(StowageError, match="at most 3 decimals"):
        parse_voyage_file(json.dumps(content).encode())
