"""BAPLIE and MOVINS out, read back by us and by pydifact."""

import warnings
from dataclasses import replace
from decimal import Decimal

import pytest
from pydifact.segmentcollection import Interchange

from stowage_app.files.edi.arrival import lay_baplie
from stowage_app.files.edi.writing import baplie_text, movins_text
from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.details import Details
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.ship import Ship, ShipBay, ShipStack
from stowage_app.model.slots import stowage_of
from stowage_app.model.voyage import Container, Port, Stow, Voyage
from tests.files.edi.messages import cell, imported, message, slots
from tests.samples import DATA

SHIP = Ship(
    (ShipBay(2, (ShipStack(0, 2, 3, ("A",)), ShipStack(0, 82, 10, ("A",), plugs=(82,)))),), "Ægir's + Co"
)
PORTS = tuple(Port(code, 100) for code in ("DEHAM", "BEANR", "GBSOU"))


def parsed(text):
    """The segments of the one message, as lists that start with the tag."""
    with warnings.catch_warnings(action="ignore"):
        (only,) = Interchange.from_str(text).get_messages()
    assert text.isascii()
    assert f"UNT+{len(only.segments) + 2}+{only.reference_number}'" in text
    return [[segment.tag, *segment.elements] for segment in only.segments]


def stowed(voyage, **codes):
    found = {box: voyage.layout.find_slot(code) for box, code in codes.items()}
    return stowage_of(found, len(voyage.layout.stacks))


def leaving_with(box, slot="0020082"):
    voyage = Voyage(PORTS, containers=(box,), ship=SHIP)
    return voyage, priced_plan(voyage, [stowed(voyage, **{box.id: slot})] * 2)


def test_what_came_in_goes_out_again(tmp_path):
    cold = [
        "GDS+04",
        "FTX+AAA+++O?'NEIL 2?+2",
        "FTX+HAN+++AB",
        "TMP+2+-00.4:FAH",
        "RNG+4+FAH:-1:2",
        "LOC+76+PLGDN",
    ]
    paint = [
        "NAD+CA+NOR:172:20",
        "DGS+IMD+3+1263+023:CEL+II+F-ES-E++++8",
        "FTX+AAD+++PAINT",
        "DGS+IMD+9+3082",
    ]
    wide = ["DIM+9+CMT:::40", "DIM+7+CMT::15", "DIM+5+CMT:20", "LOC+83+USCHI", "LOC+152+ESALG", "RFF+BN:77"]
    groups = [
        cell("0020082", "NORU0000011", "4532", "BEANR", *cold, weight="MEA+VGM++KGM:21500"),
        cell("0010002", "TWIN", "22RF", after=paint),
        cell("0030002", "TWIN", "2210", "XXOPT", status="4"),
        cell("0020182", "", "42P3", "GBSOU", *wide, after=["EQA+CN+RIDER"]),
        cell("0020282", "ODD", "2370"),
    ]
    write_voyage_file(tmp_path / "v.json", VoyageFile(imported(message(*groups)).voyage))
    voyage = read_voyage_file(tmp_path / "v.json").voyage
    text = baplie_text(voyage, priced_plan(voyage, [voyage.arrival] * 2), 1)
    again = imported(text.encode()).voyage
    assert (again.by_id, slots(again)) == (voyage.by_id, slots(voyage))
    segments = parsed(text)
    assert [s[1] for s in segments if s[0] == "MEA"] == ["WT", "VGM", "WT", "WT", "WT"]
    assert ["FTX", "AAA", "", "", "O'NEIL 2+2"] in segments
    assert ["TMP", "2", ["-00.4", "FAH"]] in segments
    assert ["LOC", "11", ["XXOPT", "139", "6"]] in segments
    assert [
        "TDT",
        "20",
        "07E",
        "",
        "",
        ["NOR", "172", "20"],
        "",
        "",
        ["LAXY7", "103", "ZZZ", "NORDKAPP"],
    ] in segments
    assert "SEGREGATION IS NOT CHECKED" in text


@pytest.mark.parametrize(
    ("facts", "code"),
    [
        ({"type": "40HC", "height_m": Decimal("2.896")}, "45G1"),
        ({"type": "45HC", "length": 45, "height_m": Decimal("2.896")}, "L5G1"),
        ({"reefer": True}, "42R1"),
        ({"type": "42G1", "reefer": True}, "42G1"),
        ({"type": "22G1", "on_top": True, "stow": Stow.DECK}, "42G1"),
        ({"type": "42R1", "details": Details(temperature=Decimal(4))}, "42R1"),
    ],
)
def test_a_box_from_a_list_reads_back_as_what_it_is(facts, code):
    box = replace(Container("a'b+c:d?", 12_345, 1, 3, length=40), **facts)
    voyage, plan = leaving_with(box)
    (again,), stowage, _ = lay_baplie(baplie_text(voyage, plan, 2).encode(), voyage, 2)
    assert stowage == plan.departures[1]
    assert (again.type, again.details.pol) == (code, "DEHAM")
    assert replace(again, type=box.type, load=1, details=box.details) == box


def test_users_text_stays_text():
    note = "Café 冷\nit's 'LOC+147+0000000' ? " + "long " * 90
    segments = parsed(baplie_text(*leaving_with(Container("A", 9_000, 1, 3, note=note, length=40)), 1))
    lines = [line for s in segments if s[:2] == ["FTX", "AAA"] for line in s[4]]
    assert " ".join(lines) == "Cafe ? it's 'LOC+147+0000000' ? " + "long " * 89 + "long"
    assert max(map(len, lines)) <= 70
    assert sum(s[:2] == ["LOC", "147"] for s in segments) == 1


@pytest.mark.parametrize(
    ("box_id", "slot", "call", "reason"),
    [
        ("A", "00200100", 1, "tier 100"),
        ("A" * 18, "0020082", 1, "17 characters"),
        ("箱1", "0020082", 1, "letters"),
        ("A", "0020082", 3, "calls 1 to 2"),
    ],
)
def test_what_the_format_cannot_hold_is_refused(box_id, slot, call, reason):
    with pytest.raises(StowageError, match=reason):
        baplie_text(*leaving_with(Container(box_id, 9_000, 1, 3, length=40), slot), call)


def test_movins_has_discharge_restows_and_load():
    trips = {"OUT": (0, 1), "LID": (0, 3), "NEW": (1, 3)}
    voyage = Voyage(
        PORTS, containers=tuple(Container(i, 9_000, *t, length=40) for i, t in trips.items()), ship=SHIP
    )
    voyage = replace(voyage, arrival=stowed(voyage, OUT="0020002", LID="0020082"))
    plan = priced_plan(voyage, [stowed(voyage, NEW="0020002", LID="0020082")] * 2)

    def work(call):
        told = {"HAN": 1, "EQD": 2}
        segments = parsed(movins_text(voyage, plan, call))
        return [s[told[s[0]]] if s[0] in told else s[1][1] for s in segments if s[0] in told or "DSI" in s[1]]

    assert work(1) == ["DIS", "OUT", "RES", "0020082", "LID", "LOA", "NEW"]
    assert work(2) == []
    assert work(3) == ["DIS", "NEW", "LID"]


def test_a_lone_bay_goes_out_too():
    file = read_voyage_file(DATA / "table1-figure2.json")
    again = lay_baplie(baplie_text(file.voyage, file.plan, 1).encode(), file.voyage, 1)
    assert again.stowage == file.plan.departures[0]
