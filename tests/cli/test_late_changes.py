import json
from dataclasses import replace

import pytest

from stowage_app import Rules, VoyageFile, check_plan, read_voyage_file, slots_on_leaving, write_voyage_file
from stowage_app.cli.main import main
from tests.samples import DATA, box, plan_of, ship_voyage, small_ship, voyage_of

CARGO = [box(name, 10, load, 3, length=40) for name, load in (("A", 1), ("B", 1), ("C", 1), ("D", 2))]
SHIP = ship_voyage([10, 20, 30], small_ship(2, 6), CARGO)
BAY = voyage_of([10, 20, 30], [3, 3], [replace(each, length=0) for each in CARGO], rules=Rules(None))
PLANS = {
    "ship": VoyageFile(
        SHIP, plan_of(SHIP, {"A": "0060082", "B": "0060084", "C": "0020082"}, {"D": "0020084"})
    ),
    "bay": VoyageFile(BAY, plan_of(BAY, {"A": "0010102", "B": "0010104", "C": "0010202"}, {"D": "0010204"})),
}
NEW = {"id": "NEW", "weight": 9, "length": 40, "load": 1, "discharge": 3}


def changed(folder, kind, edit):
    """Saves a plan, and the same file with its containers edited by another program."""
    write_voyage_file(folder / "old.json", PLANS[kind])
    content = json.loads((folder / "old.json").read_text(encoding="utf-8"))
    content["containers"] = edit(content["containers"])
    (folder / "new.json").write_text(json.dumps(content), encoding="utf-8")
    return ["solve", str(folder / "new.json"), "-o", str(folder / "out.json"), "--iterations", "2000"]


@pytest.mark.parametrize("kind", PLANS)
def test_keep_gives_a_cancelled_boxs_slot_to_a_new_one_and_moves_no_other(kind, tmp_path, capsys):
    assert main([*changed(tmp_path, kind, lambda boxes: [*boxes[1:], NEW]), "--keep"]) == 0
    old, new = PLANS[kind], read_voyage_file(tmp_path / "out.json")
    expected = slots_on_leaving(old.voyage, old.plan, 2)
    expected["NEW"] = expected.pop("A")
    assert slots_on_leaving(new.voyage, new.plan, 2) == expected and check_plan(new.voyage, new.plan) == []
    capsys.readouterr()
    assert main(["diff", str(tmp_path / "old.json"), str(tmp_path / "out.json")]) == 0
    assert "2 boxes: 1 added, 1 cancelled." in capsys.readouterr().out


@pytest.mark.parametrize("kind", PLANS)
def test_keep_until_leaves_earlier_departures_alone(kind, tmp_path):
    assert (
        main([*changed(tmp_path, kind, lambda boxes: [*boxes, NEW | {"load": 2}]), "--keep-until", "1"]) == 0
    )
    new = read_voyage_file(tmp_path / "out.json")
    assert new.plan.departures[0] == PLANS[kind].plan.departures[0] and not new.voyage.locks


def test_a_change_that_breaks_a_locked_call_is_named(tmp_path, capsys):
    assert main([*changed(tmp_path, "ship", lambda boxes: boxes[1:]), "--keep-until", "1"]) == 1
    assert "B in slot 0060084 has a gap under it" in capsys.readouterr().err


def test_keep_needs_a_plan(capsys):
    assert main(["solve", str(DATA / "tight.json"), "--keep"]) == 2
    assert "needs a plan" in capsys.readouterr().err


def test_check_prints_a_ships_fee_by_call_and_part_with_what_is_not_checked(capsys):
    assert main(["check", str(DATA / "version-2.json")]) == 0
    out = capsys.readouterr().out
    assert "All 0 0 2 160 0 0 1 3,000 30 7.50 3,167.50" in " ".join(out.split())
    assert "segregation is not checked" in out and "1 box left ashore:\n  E: " in out
