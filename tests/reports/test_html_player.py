import html
import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from stowage_app.model.moves import caption
from stowage_app.model.notices import notices
from stowage_app.model.timeline import Timeline
from tests.reports.exports import MARKUP, awkward_plan, exported, small_ship_plan
from tests.samples import paper_example

FILE = awkward_plan()
TIMELINE = Timeline(FILE.voyage, FILE.plan.departures)
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1366,768 --dump-dom"
)


BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    return driven(FILE, "drive_player.js", tmp_path_factory.mktemp("player"))


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return driven(small_ship_plan(), "drive_ship_player.js", tmp_path_factory.mktemp("player"))


def driven(file, script, folder):
    """What the script saw of the exported page in a real browser."""
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium, Chrome or Edge is needed")
    page = exported(file, folder / "plan.html")
    driver = Path(__file__).with_name(script).read_text(encoding="utf-8")
    page.write_text(f"{page.read_text(encoding='utf-8')}<script>{driver}</script>", encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [browser, *FLAGS.split(), *as_root, f"--user-data-dir={folder / 'profile'}", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout
    return json.loads(html.unescape(re.search(r"<body[^>]*>(.*)</body>", dom, re.DOTALL)[1]))


def test_the_page_refers_to_nothing_outside_itself(tmp_path):
    page = exported(FILE, tmp_path / "plan.html").read_text(encoding="utf-8")
    assert "default-src 'none'" in page
    assert not re.search(r"https?:|<link|<img|<script[^>]* src|@import", page)


def test_markup_in_names_stays_text(seen):
    assert seen["title"] == [MARKUP, MARKUP]
    assert seen["intruders"] == 0
    assert seen["forwards"][0]["caption"] == f"Arriving at CNSHA {MARKUP}"


def test_each_step_shows_pythons_caption_fee_and_bay(seen):
    steps = seen["forwards"]
    assert [step["caption"] for step in steps[1:]] == [caption(FILE.voyage, move) for move in TIMELINE.moves]
    assert [step["fee"] for step in steps] == ["0 <i>€"] * 2 + ["49.50 <i>€"] * 7
    for position, step in enumerate(steps):
        moment, places = TIMELINE.moment(position), step["boxes"]
        aboard = [box for ids in moment.stowage for box in ids]
        left_to_right_and_upwards = sorted(places, key=lambda box: (places[box][0], -places[box][1]))
        assert left_to_right_and_upwards == [*aboard, *moment.waiting]


def test_stepping_back_and_scrubbing_reach_the_same_pictures(seen):
    assert seen["backwards"] == seen["forwards"][-2::-1]
    assert seen["scrubbed"] == [seen["forwards"][7], seen["forwards"][2]]


def test_the_route_and_the_move_list_jump(seen):
    assert [step["position"] for step in seen["calls"]] == [0, 1, 4, 6, 8, 6]
    assert (seen["route"]["position"], seen["listed"]["position"]) == (4, 2)


def test_pause_holds_the_box_where_it_hangs(seen):
    paused, later = seen["paused"]
    assert paused == later
    assert not paused["playing"]
    assert paused["boxes"]["<b>箱</b>"] != seen["forwards"][1]["boxes"]["<b>箱</b>"]


def test_play_goes_through_every_move_and_stops(seen):
    played = seen["played"]
    assert list(dict.fromkeys(frame["position"] for frame in played)) == list(range(1, 9))
    assert played[0]["playing"]
    assert played[-1] == seen["forwards"][-1]


def test_restows_only_passes_over_other_moves(seen):
    assert [step["position"] for step in seen["restows"]] == [2, 4, 8]


def test_the_currency_keeps_its_capitals(tmp_path):
    file = paper_example()
    unproved = replace(file, plan=replace(file.plan, optimal=False, lower_bound_cents=9000))
    assert "no plan costs under 90 RMB" in exported(unproved, tmp_path / "plan.html").read_text(
        encoding="utf-8"
    )


def test_a_ship_shows_its_notices_and_plays_every_move_up_to_the_whole_fee(ship):
    file = small_ship_plan()
    moves = Timeline(file.voyage, file.plan.departures).moves
    assert ship["notices"] == notices(file.voyage)
    assert [step["caption"] for step in ship["ship"]] == [caption(file.voyage, move) for move in moves]
    assert ship["ship"][-1]["fee"] == "525 USD"
    assert ship["total"].startswith("of 525 USD")
    assert (ship["portsOnArrival"], ship["portsAtTheEnd"]) == (["P2", "P3"], [])


def test_a_click_opens_a_bay_whose_cover_is_cleared_lifted_and_put_back(ship):
    assert (ship["opened"]["bay"], ship["closed"]["bay"]) == ("Bay 02", "Whole ship")
    assert [step["openCovers"] for step in ship["firstBay"]] == [0, 1, 1, 0, 0]
    assert [len(step["boxes"]) for step in ship["firstBay"]] == [2, 2, 1, 1, 1]
    assert ship["firstBay"][0]["listed"] == 5


def test_the_view_turns_to_the_end_where_a_20_ft_box_is_loaded(ship):
    shown = sorted((step["end"], step["boxes"]) for step in ship["ends"])
    assert shown == [("Aft 15", ["AFTT0000004"]), ("Fore 13 (14)", ["FORE0000003"])]
