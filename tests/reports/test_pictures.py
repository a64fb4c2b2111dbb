from collections import Counter
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageColor

from stowage_app.drawing.palette import port_hex
from stowage_app.drawing.theme import DARK, LIGHT
from stowage_app.model.timeline import Timeline
from stowage_app.reports.storyboard import storyboard
from tests.reports.exports import MARKUP, NOTICES, awkward_plan, exported, full_bay, small_ship_plan
from tests.samples import paper_example

pytestmark = pytest.mark.usefixtures("qapp")


def svg_texts(path):
    return [node.text.strip() for node in ElementTree.parse(path).iterfind(".//{*}text")]


@pytest.mark.parametrize(("dark", "theme"), [(False, LIGHT), (True, DARK)])
def test_a_png_of_a_departure_has_each_ports_share_of_colour(tmp_path, dark, theme):
    with Image.open(exported(paper_example(), tmp_path / "plan.png", call=1, dark=dark)) as image:
        assert image.getpixel((0, 0)) == ImageColor.getrgb(theme.window)
        areas = Counter({colour: count for count, colour in image.getcolors(2**24)})
    for_p2, for_p3, for_p4 = (areas[ImageColor.getrgb(port_hex(call))] for call in (2, 3, 4))
    assert (for_p2 / for_p3, for_p4 / for_p3) == pytest.approx((5 / 2, 5 / 2), rel=0.05)


def test_the_overview_has_the_arrival_and_every_departure(tmp_path):
    texts = svg_texts(exported(awkward_plan(), tmp_path / "plan.svg"))
    titles = [text for text in texts if text.startswith(("On arrival", "Leaving"))]
    assert titles == ["On arrival", "Leaving CNSHA (call 1)", "Leaving CNNGB", "Leaving CNSHA (call 3)"]
    assert texts.count("=1+1") == 4


def test_an_svg_keeps_markup_as_text_and_stays_well_formed(tmp_path):
    file = awkward_plan()
    file = replace(file, voyage=replace(file.voyage, name=f"{MARKUP[:30]}\x07"))
    texts = svg_texts(exported(file, tmp_path / "plan.svg", call=2))
    assert MARKUP[:30] in texts
    assert "<b>箱</b>" in "".join(texts)
    assert "007" not in texts


def test_a_gif_loops_and_moves(tmp_path):
    with Image.open(exported(awkward_plan(), tmp_path / "plan.gif", call=2)) as gif:
        assert gif.info["loop"] == 0
        assert gif.n_frames > 25
        first = gif.convert("RGB")
        gif.seek(gif.n_frames - 1)
        assert ImageChops.difference(first, gif.convert("RGB")).getbbox()


def test_a_short_plan_acts_out_every_move_and_lingers_on_each_restow():
    file = paper_example()
    timeline = Timeline(file.voyage, file.plan.departures)
    shots = storyboard(timeline, file.voyage.calls)
    instants = [shot.position + shot.fraction for shot in shots]
    assert instants == sorted(instants)
    assert {shot.position for shot in shots if shot.fraction} == set(range(46))
    held = [timeline.moves[shot.position] for shot in shots if shot.fraction and shot.milliseconds > 1000]
    assert sum(move.fee_cents for move in held) == 9500


def test_a_long_plan_makes_a_short_film_that_reaches_its_end():
    file = full_bay(200, 10)
    shots = storyboard(Timeline(file.voyage, file.plan.departures), file.voyage.calls)
    assert len(shots) < 200
    assert (shots[0].position, shots[-1].position) == (0, 4000)


def test_an_svg_names_its_font_once(tmp_path):
    assert exported(paper_example(), tmp_path / "plan.svg").read_bytes().count(b"font-family") == 1


def test_a_ships_departure_is_its_general_plan_over_the_notices(tmp_path):
    text = " ".join(svg_texts(exported(small_ship_plan(), tmp_path / "plan.svg", call=1)))
    assert all(words in text for words in ("Leaving P1", "01 (02)", "09 (10)", "13 (14)", *NOTICES))


def test_one_bay_of_a_ship_is_found_by_the_number_of_an_end(tmp_path):
    text = "".join(svg_texts(exported(small_ship_plan(), tmp_path / "plan.svg", call=1, bay=15)))
    assert "AFTT0000004" in text
    assert "ONCO0000002" not in text


def test_a_ships_cranes_work_side_by_side():
    file = small_ship_plan()
    timeline = Timeline(file.voyage, file.plan.departures)
    shots = [shot for shot in storyboard(timeline, [2], bay=None) if shot.fraction]
    assert not any(shot.alone for shot in shots)
    assert {shot.position for shot in shots} == set(range(2, 8))


def test_restows_only_tells_the_restow_and_its_cover(tmp_path):
    file = small_ship_plan()
    timeline = Timeline(file.voyage, file.plan.departures)
    acted = {shot.position: None for shot in storyboard(timeline, [1, 2, 3], None, True) if shot.fraction}
    assert [timeline.moves[at].kind for at in acted] == ["Restow off", "Cover off", "Restow on"]
    with Image.open(exported(file, tmp_path / "plan.gif", call=2, restows_only=True)) as gif:
        assert gif.n_frames > 15
