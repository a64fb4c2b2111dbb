"""STAF, Open Vessel Definition and the hull workbook."""

import io
import random
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from stowage_app.files.profiles.hull_workbook import is_hull_workbook, with_hull_from, write_hull_template
from stowage_app.files.profiles.reading import is_profile, parse_profile
from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.ship import Hull, Hydrostatics, Section, Ship, ShipBay, ShipStack, Tank
from stowage_app.model.slots import pile_of
from stowage_app.model.stack_rules import stack_breaches
from stowage_app.model.voyage import Container, Port, Rules, Stow, Voyage
from stowage_app.solvers.solve import solve
from tests.files.profiles.ships import OVD, STAF

INNER = {"covers": ("A",), "tcg_m": Decimal("1.25")}
SHORT = {"lengths": (20,), "floor_m": 12}
HOLD = ShipStack(1, 2, 3, steps=(1, 0), max_height_m=Decimal("8.4"), floor_m=2, **INNER)
DECK = ShipStack(1, 82, 11, first_tier_45=102, plugs=(82, 82), floor_m=12, **INNER)
FORE = (
    replace(HOLD, max_weight_kg=120_500, max_weight_20_kg=48_000),
    replace(DECK, max_weight_kg=100_000, max_weight_20_kg=60_000),
    ShipStack(3, 82, 2, steps=(2, 0), max_weight_20_kg=60_000, tcg_m=Decimal("3.75"), **SHORT),
)
AFT = (ShipStack(0, 82, 2, max_weight_20_kg=50_000, tcg_m=0, **SHORT),)
SHIP = Ship((ShipBay(2, FORE), ShipBay(7, AFT, apart=True)), "NORDKAPP")


@pytest.mark.parametrize(
    "data",
    [
        STAF.encode(),
        STAF.replace("\n", "\r\n").replace("\t", ";").encode("utf-16"),
        STAF.replace("\t102\t", "\t02\t").encode(),
        OVD.encode("utf-8-sig"),
    ],
    ids=range(4),
)
def test_both_formats_give_the_ship(data):
    assert is_profile(data)
    assert parse_profile(data).ship == SHIP


def test_it_says_what_the_file_lacks_and_what_a_voyage_cannot_hold():
    deeper = STAF.replace("2,0\t-1,25\tY\tN", "2,0\t-1,25\tY\tY")
    assert parse_profile(deeper.encode()).ship == SHIP
    bare = deeper.replace("\tI\n", "\tN\n").replace("0301102\tY\tY\tY", "0301102\tN\tY\tN")
    bare = bare.split("*LID")[0] + "*END"
    notes = " ".join(parse_profile(bare.replace("MAX HEIGHT", "HEADROOM").encode()).notes)
    assert "not used: HEADROOM." in notes
    for words in (
        "no stack heights",
        "no reefer plugs",
        "no 45 ft",
        "no hull",
        "covers for bay 02",
        "low 40 ft slots of bay 02 are not used",
    ):
        assert words in notes


@pytest.mark.parametrize("method", ["search", "mip"])
@pytest.mark.parametrize(
    ("slots", "length", "barred"),
    [("010106\tN\tN\tN\tN\n030106\tN\tY", 20, ["0010106", "0030106"]), ("030106\tY\tN", 40, ["0020106"])],
    ids=["no 20s", "no 40s"],
)
def test_a_tier_that_takes_one_length_gets_no_other(tmp_path, method, slots, length, barred):
    text = STAF.replace("030104 030106", f"{slots}\tN\tN\n030104").replace("\t06\t02\t", "\t06\t04\t")
    boxes = tuple(Container(f"B{n}", 9_000, 1, 2, length=length, stow=Stow.HOLD) for n in range(80 // length))
    ship, ports = parse_profile(text.encode()).ship, (Port("A", 1), Port("B", 1))
    voyage = Voyage(ports, containers=boxes, rules=Rules(roll_fee_cents=100), ship=ship)
    write_voyage_file(tmp_path / "v.json", VoyageFile(voyage))
    assert read_voyage_file(tmp_path / "v.json").voyage == voyage
    steps = {"iterations": 500} if method == "search" else {}
    assert len(solve(voyage, method, time_limit=30, threads=1, settings=steps).plan.rolled) == len(barred)
    slot = voyage.layout.find_slot(barred[0])
    breaches = stack_breaches(voyage, slot.stack, pile_of([("B0", slot.tier, slot.end)]))
    assert f"B0 in slot {barred[0]} is {length} ft long, which does not fit there" in [
        b.text for b in breaches
    ]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (STAF[: STAF.index("*SLOT")], "cut off"),
        (STAF.replace("-3,75", "wide"), 'line 17: TCG must be a number, but it is "wide"'),
        (STAF.replace("\t06\t04\t", "\t04\t06\t"), "line 13: tiers 06 to 04"),
        (OVD.replace('"level": 2', '"level": "B"', 1), 'bay 1: "level"'),
        (OVD[:-40], "cut short"),
    ],
    ids=range(5),
)
def test_faults_are_named_with_their_place(text, reason):
    with pytest.raises(StowageError, match=reason):
        parse_profile(text.encode())


@pytest.mark.parametrize("text", [STAF, OVD], ids=["staf", "ovd"])
def test_damage_never_gives_another_error(text):
    chance, read = random.Random(2), 0
    for _ in range(200):
        damaged = bytearray(text.encode())
        damaged[chance.randrange(len(damaged))] = chance.choice(b"0189-\t\nAF")
        with suppress(StowageError):
            read += bool(parse_profile(bytes(damaged)))
    assert read > 30


@pytest.fixture
def filled(tmp_path):
    """The template, as a planner would fill it in."""
    unmeasured = ShipBay(7, (replace(AFT[0], floor_m=None),))
    write_hull_template(tmp_path / "hull.xlsx", ship := replace(SHIP, bays=(SHIP.bays[0], unmeasured)))
    book = openpyxl.load_workbook(tmp_path / "hull.xlsx")
    book["Limits"]["A2"], book["Limits"]["B2"] = 0.5, "0,1"
    for row, lcg in ((2, 20), (3, -20)):
        for column, value in enumerate((lcg, 500, 6, -900, 900, 9000), 3):
            book["Sections"].cell(row, column, value)
    for tonnes in (1000, 3000):
        book["Hydrostatics"].append([tonnes, -2, 2, 9, tonnes / 2, tonnes / 2])
    book["Tanks"].append(["1, 2", 200, 0, 1.5, 0.1, 1])
    return book, ship


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_a_filled_template_gives_the_hull_and_is_written_out_again(filled, tmp_path):
    book, ship = filled
    assert is_hull_workbook(saved(book))
    assert not is_hull_workbook(saved(openpyxl.Workbook()))
    profile = with_hull_from(saved(book), ship)
    sections = tuple(Section(lcg, 500, 6, -900, 900, 9000) for lcg in (20, -20))
    rows = tuple(Hydrostatics(t, -2, 2, 9, (t / 2, t / 2)) for t in (1000, 3000))
    assert profile.ship.hull == Hull(sections, rows, 0.5, 0.1, (Tank(200, 0, 1.5, 0.1, 1, (1, 2)),))
    assert [bay.section for bay in profile.ship.bays] == [1, 2]
    assert "1 stack is an estimate" in profile.notes[0]
    write_hull_template(tmp_path / "again.xlsx", profile.ship)
    assert with_hull_from((tmp_path / "again.xlsx").read_bytes(), ship).ship == profile.ship


@pytest.mark.parametrize(
    ("sheet", "place", "value", "reason"),
    [
        ("Sections", "D3", None, "sheet Sections, cell D3: Light weight"),
        ("Sections", "D3", "12,000", "plain number"),
        ("Sections", "B3", None, "no section for bay 07"),
        ("Hydrostatics", "A3", 900, "rising displacement"),
        ("Tanks", "A2", 3, "tank 1 must lie in"),
    ],
)
def test_a_fault_in_the_workbook_is_named(filled, sheet, place, value, reason):
    book, ship = filled
    book[sheet][place] = value
    with pytest.raises(StowageError, match=reason):
        with_hull_from(saved(book), ship)
