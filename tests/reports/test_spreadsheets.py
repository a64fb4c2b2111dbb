import csv
from dataclasses import replace

import openpyxl
import pytest

from stowage_app import VoyageFile, read_voyage_file, write_voyage_file
from stowage_app.cli.main import main
from tests.reports.exports import MARKUP, NOTICES, awkward_plan, exported, small_ship_plan
from tests.samples import paper_example


def records(sheet):
    header, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def csv_records(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def book(tmp_path):
    return openpyxl.load_workbook(exported(awkward_plan(), tmp_path / "plan.xlsx"))


def test_the_summary_gives_the_fee_by_port_as_numbers(book):
    assert book.sheetnames == ["Summary", "Containers", "Positions", "Moves"]
    rows = list(book["Summary"].iter_rows(values_only=True))
    assert rows[0][0] == MARKUP
    assert rows[-4][:7] == (2, "CNNGB", 1, 0, 1, 49.5, 49.5)
    assert rows[-1][1:7] == ("Total", 4, 2, 1, None, 49.5)


def test_ids_and_notes_stay_text_and_weights_are_numbers(book):
    boxes = [(row["Container"], row["Weight (t)"], row["Note"]) for row in records(book["Containers"])]
    assert boxes[:2] == [("007", 21.405, "<r>not markup</r>"), ("=1+1", 4.1, "@SUM(A1)")]
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


def test_positions_follow_a_box_from_arrival_on(book):
    rows = [row for row in records(book["Positions"]) if row["Container"] == "=1+1"]
    assert [(row["Call"], row["Condition"], row["Slot"]) for row in rows] == [
        (1, "Arrival", "010204"),
        (1, "Departure", "010204"),
        (2, "Departure", "010202"),
        (3, "Departure", "010202"),
    ]


def test_the_moves_sheet_charges_a_restow_once_and_says_why(book):
    rows = [row for row in records(book["Moves"]) if row["Call"] == 2]
    assert [(row["Move"], row["Action"], row["Fee (<i>€)"], row["Reason"]) for row in rows] == [
        (1, "Restow off", 49.5, "it blocks 007, which is discharged here"),
        (2, "Discharge", None, None),
        (3, "Restow on", None, None),
    ]


def test_the_containers_sheet_imports_again_unchanged(tmp_path):
    file = awkward_plan()
    bare = replace(file.voyage, containers=(), arrival=())
    write_voyage_file(tmp_path / "route.json", VoyageFile(bare))
    workbook, again = exported(file, tmp_path / "plan.xlsx"), tmp_path / "again.json"
    assert main(["import", str(workbook), "--into", str(tmp_path / "route.json"), "-o", str(again)]) == 0
    voyage = read_voyage_file(again).voyage
    assert voyage.containers == file.voyage.containers
    assert voyage.arrival == file.voyage.arrival


def test_the_csv_moves_replay_to_an_empty_bay_at_the_plans_fee(tmp_path):
    moves, bay = csv_records(exported(paper_example(), tmp_path / "moves.csv")), {}
    for move in moves:
        if move["Action"] in ("Load", "Restow on"):
            assert bay.setdefault(move["Slot"], move["Container"]) == move["Container"]
        else:
            assert bay.pop(move["Slot"]) == move["Container"]
    assert (len(moves), bay) == (46, {})
    assert sum(float(move["Fee (RMB)"] or 0) for move in moves) == 95


def test_the_csv_keeps_formulas_from_running(tmp_path):
    moves = csv_records(exported(awkward_plan(), tmp_path / "moves.csv"))
    assert {move["Container"] for move in moves} == {"007", "'=1+1", "<b>箱</b>", "1e3"}


def test_restows_stand_out_among_the_moves(book):
    bold = [row[3].value for row in book["Moves"].iter_rows(min_row=2) if row[3].font.bold]
    assert bold == ["Restow off", "Restow on"]


def test_half_an_emoji_in_a_name_does_not_stop_the_workbook(tmp_path):
    file = awkward_plan()
    file = replace(file, voyage=replace(file.voyage, name="Bay \ud83d", currency="\ud83d"))
    assert openpyxl.load_workbook(exported(file, tmp_path / "plan.xlsx"))["Summary"]["A1"].value == "Bay ?"


def test_a_lone_bays_csv_has_the_released_columns(tmp_path):
    titles = "Call,Port,Move,Action,Slot,Container,Weight (t),POL,POD,Type,Reefer,Fee (RMB),Reason"
    assert list(csv_records(exported(paper_example(), tmp_path / "moves.csv"))[0]) == titles.split(",")


def test_a_ships_csv_has_covers_cranes_and_the_notices(tmp_path):
    moves = csv_records(exported(small_ship_plan(), tmp_path / "moves.csv"))
    in_bay_2 = [move for move in moves if (move["Call"], move["Bay"]) == ("2", "2")]
    assert [(move["Action"], move["Slot"] or move["Cover"], move["Fee (USD)"]) for move in in_bay_2] == [
        ("Restow off", "0020182", "20"),
        ("Cover off", "A", "5"),
        ("Discharge", "0020202", ""),
        ("Cover on", "A", ""),
        ("Restow on", "0020182", ""),
    ]
    assert {move["Crane"] for move in moves if move["Call"] == "2"} == {"1", "2"}
    assert all(notice in moves[0]["Notices"] for notice in NOTICES)


def test_a_ships_workbook_adds_up_and_carries_the_notices(tmp_path):
    file = small_ship_plan()
    book = openpyxl.load_workbook(exported(file, tmp_path / "plan.xlsx"))
    total = records(book["Fees"])[-1]
    assert (total["Restows (USD)"], total["Covers (USD)"], total["Left ashore (USD)"]) == (20, 5, 500)
    assert total["Fee (USD)"] * 100 == file.plan.total_fee_cents
    assert [(row["Call"], row["Reason"]) for row in records(book["Left ashore"])] == [(1, "no 45 ft slot")]
    assert [(row["Call"], row["UN no"]) for row in records(book["Dangerous goods"])] == [
        (1, "1263"),
        (2, "1263"),
    ]
    assert [row["Bay"] for row in records(book["Positions"]) if row["Container"] == "AFTT0000004"] == [15, 15]
    assert book["Summary"]["C4"].value == NOTICES[0]


def test_a_ships_containers_sheet_imports_again(tmp_path):
    file = small_ship_plan()
    write_voyage_file(tmp_path / "ship.json", VoyageFile(replace(file.voyage, containers=(), arrival=())))
    workbook, again = exported(file, tmp_path / "plan.xlsx"), tmp_path / "again.json"
    assert main(["import", str(workbook), "--into", str(tmp_path / "ship.json"), "-o", str(again)]) == 0
    voyage = read_voyage_file(again).voyage

    def facts(box):
        goods = [each.imdg_class for each in box.details.dangerous_goods]
        sizes = box.weight_kg, box.length, box.height_m
        return box.id, box.load, box.discharge, *sizes, box.reefer, box.details.temperature, goods

    assert list(map(facts, voyage.containers)) == list(map(facts, file.voyage.containers))
    assert voyage.arrival == file.voyage.arrival
