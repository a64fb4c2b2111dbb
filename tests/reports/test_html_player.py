import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from stowage_app.model.moves import caption
from stowage_app.model.timeline import Timeline
from tests.reports.exports import MARKUP, awkward_plan, exported

FILE = awkward_plan()
TIMELINE = Timeline(FILE.voyage, FILE.plan.departures)
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1366,768 --dump-dom"
)


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("Chromium is not on the PATH")
    folder = tmp_path_factory.mktemp("player")
    page = exported(FILE, folder / "plan.html")
    driver = Path(__file__).with_name("drive_player.js").read_text(encoding="utf-8")
    page.write_text(f"{page.read_text(encoding='utf-8')}<script>{driver}</script>", encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [browser, *FLAGS.split(), *as_root, f"--user-data-dir={folder / 'profile'}", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout
    return json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1]))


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
