"""`stowage import` knows a file by its content."""

from pathlib import Path

import pytest

from stowage_app.cli.main import main
from stowage_app.files.voyage_file import read_voyage_file
from tests.files.edi.messages import cell, message, slots
from tests.files.profiles.ships import OVD, STAF

PLAN = message(cell("0020182", "A"), cell("0030102", "B", "22G1", "GBSOU", after=["DGS+IMD+3+1263"]))
LOAD = ["EQD+CN+NEW+45R1++2+5", "LOC+11+GBSOU", "MEA+AAE+VGM+KGM:9000", "TMP+2+-18:CEL", "NAD+CF+NOR"]
COPRAR = message(LOAD, kind="COPRAR:D:00B:UN:SMDG20", header=["LOC+9+BEANR"], begin="BGM+121+1+9")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Imports the data, under a misleading name, into v.json. Gives the voyage and all that was said."""
    monkeypatch.chdir(tmp_path)
    Path("ship.txt").write_text(STAF, encoding="ascii")

    def run_import(data, *options, status=0):
        Path("movins.csv").write_bytes(data)
        assert main(["import", "movins.csv", "-o", "v.json", *options]) == status
        return None if status else read_voyage_file("v.json").voyage, "".join(capsys.readouterr())

    return run_import


def codes(voyage):
    return [port.code for port in voyage.ports]


def test_a_baplie_alone_gives_a_voyage_and_says_what_is_guessed(run):
    voyage, said = run(PLAN)
    assert (codes(voyage), voyage.route_guessed, voyage.ship.guessed) == (
        ["DEHAM", "BEANR", "GBSOU"],
        True,
        True,
    )
    for words in (
        "ship is a guess",
        "order of the calls is a guess",
        "segregation is not checked",
        "2 boxes, 3 TEU",
    ):
        assert words in said


def test_ship_and_route_are_taken_as_given(run):
    voyage, said = run(PLAN, "--ship", "ship.txt", "--route", "gbsou, BEANR")
    assert (codes(voyage), voyage.by_id["A"].discharge) == (["GBSOU", "BEANR"], 2)
    assert [bay.number for bay in voyage.ship.bays] == [2, 7]
    assert "guess" not in said


def test_a_profile_then_a_baplie_then_a_coprar_then_a_newer_baplie(run):
    voyage, said = run(OVD.encode())
    assert (voyage.containers, voyage.ship.name) == ((), "NORDKAPP")
    assert "no hull data" in said
    run(PLAN, "--into", "v.json")
    voyage, _ = run(COPRAR, "--into", "v.json")
    new = voyage.by_id["NEW"]
    assert (new.load, new.discharge, new.length, new.reefer) == (2, 3, 40, True)
    assert (new.details.temperature, new.details.verified, new.details.operator) == (-18, True, "NOR")
    assert slots(voyage) == {"A": "0020182", "B": "0030102"}
    voyage, _ = run(message(cell("0020182", "C")), "--into", "v.json", "--route", "BEANR,FRLEH,GBSOU,BEANR")
    assert codes(voyage) == ["BEANR", "FRLEH", "GBSOU", "BEANR"]
    assert [(box.id, box.load, box.discharge) for box in voyage.containers] == [("C", 0, 1), ("NEW", 1, 3)]


def test_a_profile_goes_under_the_cargo_of_a_guessed_ship(run):
    run(PLAN)
    voyage, _ = run(STAF.replace("NORDKAPP", "N CLASS").encode(), "--into", "v.json")
    assert (voyage.ship.name, voyage.ship.call_sign) == ("NORDKAPP", "LAXY7")
    assert (slots(voyage), voyage.ship.guessed) == ({"A": "0020182", "B": "0030102"}, False)


@pytest.mark.parametrize(
    ("data", "options", "reason"),
    [
        (PLAN[:-60], [], "Cannot import movins.csv: it is cut off"),
        (message(kind="COARRI:D:95B:UN"), [], "COARRI"),
        (PLAN, ["--route", "BEANR,DEHAM"], "cargo for GBSOU"),
        (PLAN, ["--route", "BEANR"], "from 2 to 40 calls"),
        (PLAN, ["--ship", "movins.csv"], "not STAF"),
        (message(cell("0100182", "A")), ["--ship", "ship.txt"], "A in 0100182: there is no row 01"),
    ],
    ids=range(6),
)
def test_refusals_write_nothing(run, data, options, reason):
    assert reason in run(data, *options, status=2)[1]
    assert not Path("v.json").exists()


def test_the_hull_template_is_known_when_it_comes_back(run):
    assert main(["import", "ship.txt", "--hull-template", "-o", "hull.xlsx"]) == 0
    blank = Path("hull.xlsx").read_bytes()
    assert "needs a whole ship" in run(blank, status=2)[1]
    assert "sheet Sections, cell C2" in run(blank, "--ship", "ship.txt", status=2)[1]
