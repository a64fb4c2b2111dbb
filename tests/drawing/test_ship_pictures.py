from dataclasses import replace
from decimal import Decimal
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from stowage_app.drawing.bay import fit_grid, paint_bay, paint_bay_plan
from stowage_app.drawing.frame import Frames
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.palette import port_hex, port_letters
from stowage_app.drawing.plan_scene import PlanScene
from stowage_app.drawing.profile import Profile
from stowage_app.drawing.scene import bay_scene
from stowage_app.drawing.section import section_of
from stowage_app.drawing.ship_scene import ship_scene
from stowage_app.drawing.style import NO_MARKS, PRINT_STYLE, BayStyle, ColourBy, Marks
from stowage_app.model.details import DangerousGoods, Details
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.slots import End, Slot
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import Port
from tests.samples import box, plan_of, ship_voyage, small_ship

pytestmark = pytest.mark.usefixtures("qapp")
PAGE = QRectF(0, 0, 640, 440)
VOYAGE = ship_voyage(
    [10, 20, 30],
    small_ship(2, 6, 9, rows=(2, 1)),
    [
        box("MSKU1234567", 20, 0, 2, length=20, details=Details(dangerous_goods=(DangerousGoods("3"),))),
        box("AFT", 20, 0, 2, length=20, reefer=True),
        box("HIGH", 20, 0, 3, length=40, height_m=Decimal("2.896")),
        box("HOLD", 20, 0, 1, length=40),
        box("NEW", 20, 1, 3, length=40),
    ],
    {"MSKU1234567": "0010282", "AFT": "0030282", "HIGH": "0020182", "HOLD": "0020102"},
)
PLAYED = Frames(Timeline(VOYAGE, plan_of(VOYAGE, {"NEW": "0060202"}).departures))
SCENES = {
    "bay": lambda: bay_scene(PLAYED, PAGE, BayStyle()),
    "plan": lambda: PlanScene(GeneralPlan(VOYAGE, PAGE, whole_pixels=True), BayStyle()),
    "ship": lambda: ship_scene(PLAYED, PAGE, BayStyle()),
}


def lettering(paint):
    """Each text with its size."""
    buffer, svg = QBuffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    with QPainter(svg) as painter:
        paint(painter)
    texts = ElementTree.fromstring(bytes(buffer.data().data())).iterfind(".//{*}text")
    return [(text.text, float(text.get("font-size"))) for text in texts]


def picture(paint):
    image = QImage(PAGE.size().toSize(), QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        paint(painter)
    return image


def words_of(end, rect=PAGE):
    return {
        text
        for text, _ in lettering(lambda p: paint_bay(p, rect, VOYAGE, VOYAGE.arrival, BayStyle(), end=end))
    }


def test_each_end_shows_its_own_short_boxes_and_the_fore_end_the_long_ones():
    ids = set(VOYAGE.by_id)
    assert words_of(End.FORE) & ids == {"MSKU1234567", "HIGH", "HOLD"}
    assert words_of(End.AFT) & ids == {"AFT"}
    assert {"AFT", "HIGH", "3", "R", "A", "82", "02"} <= words_of(None)


def test_a_number_too_long_for_its_box_takes_two_lines_or_shows_its_last_figures():
    sizes = [QRectF(0, 0, width, height) for width in (90, 110, 130) for height in (260, 290, 320, 500)]
    seen = set().union(*(words_of(End.FORE, rect) for rect in sizes))
    assert {"MSKU", "1234567"} <= seen and seen & {"…4567", "…1234567"}


@pytest.mark.parametrize("side", [200, 420, 1200])
def test_paper_has_no_letter_under_its_smallest_size(side):
    style, rect = replace(PRINT_STYLE, smallest_text=14), QRectF(0, 0, side * 1.4, side)
    texts = lettering(lambda p: paint_bay_plan(p, rect, VOYAGE, VOYAGE.arrival, style, NO_MARKS, 0))
    texts += lettering(lambda p: GeneralPlan(VOYAGE, rect, label_size=14).paint(p, VOYAGE.arrival, style))
    assert min(size for _, size in texts) >= 14
    assert {"01 (02)", "03", "05 (06)", "07", "09"} <= {text for text, _ in texts}


@pytest.mark.parametrize("end", [None, End.FORE, End.AFT])
def test_every_slot_is_found_where_it_is_drawn_at_its_true_height(end):
    grid = fit_grid(section_of(VOYAGE.layout, 0, true_heights=True), PAGE, end=end).laden(
        VOYAGE, VOYAGE.arrival
    )
    slots = [
        Slot(s, tier, e)
        for s in range(4)
        for tier in range(3)
        for e in ([end] if end else (End.FORE, End.AFT))
    ]
    assert [grid.slot_at(grid.box_rect(slot).center()) for slot in slots] == slots
    high, plain = (grid.cell(VOYAGE.layout.find_slot(code)) for code in ("0020182", "0020102"))
    assert high.height() / plain.height() == pytest.approx(2.896 / 2.591)
    assert high.bottom() < grid.cover_rect(0).top() < grid.cover_rect(0).bottom() < plain.top()


def test_the_general_plan_starts_at_the_bow_and_the_profile_has_it_at_the_right():
    plan = GeneralPlan(VOYAGE, PAGE)
    assert [grid.section.title(grid.end) for grid in plan.grids] == ["01 (02)", "03", "05 (06)", "07", "09"]
    assert all(plan.cards[grid.section.bay].contains(grid.rect) for grid in plan.grids)
    assert not any(one.rect.intersects(other.rect) for one, other in combinations(plan.grids, 2))
    profile = Profile(VOYAGE.layout, PAGE)
    assert [profile.bay_at(rect.center()) for rect in sorted(profile.bays, key=QRectF.x)] == [2, 1, 0]


@pytest.mark.parametrize("name", SCENES)
def test_redrawing_only_what_changed_gives_the_same_picture(name):
    kept, last = SCENES[name](), len(PLAYED.timeline.moves)
    for position in (0, 3, 4, 5, 9, last - 1, 2):
        frame = PLAYED.frame(position, 0.6)
        assert picture(lambda p, f=frame: kept.paint(p, f)) == picture(
            lambda p, f=frame: SCENES[name]().paint(p, f)
        )


@pytest.mark.parametrize("name", SCENES)
def test_a_kept_scene_follows_an_edit_of_the_cargo(name):
    kept, before = SCENES[name](), PLAYED.frame(0)
    boxes = tuple(replace(each, discharge=3) for each in VOYAGE.containers)
    after = replace(before, voyage=replace(VOYAGE, containers=boxes, blocked=(Slot(0, 2),)))
    first, second = picture(lambda p: kept.paint(p, before)), picture(lambda p: kept.paint(p, after))
    assert first != second == picture(lambda p: SCENES[name]().paint(p, after))


@pytest.mark.parametrize("name", SCENES)
def test_the_box_under_the_cover_is_ringed_while_a_restow_clears_it(name):
    def ringed(frame):
        scene = SCENES[name]()
        rect = scene.slot_rects(frame, [VOYAGE.layout.find_slot("0020102")])[0].toRect()
        image = picture(lambda painter: scene.paint(painter, frame))
        column = (image.pixelColor(rect.center().x(), rect.bottom() + step) for step in range(-2, 4))
        return any(c.red() > 200 and c.green() < 110 for c in column)

    assert ringed(PLAYED.frame(0, 0.5)) and not ringed(PLAYED.frame(0))


def test_locks_and_blocked_slots_each_leave_a_mark():
    def drawn(voyage=VOYAGE, **marks):
        return picture(
            lambda p: paint_bay_plan(p, PAGE, voyage, VOYAGE.arrival, PRINT_STYLE, Marks(**marks), 0)
        )

    high = frozenset(["HIGH"])
    images = [drawn(), drawn(locked=high), drawn(pinned=high), drawn(locked_bays=frozenset([0]))]
    images += [drawn(open_covers=frozenset([0])), drawn(replace(VOYAGE, blocked=(Slot(0, 1, End.AFT),)))]
    assert all(one != other for one, other in combinations(images, 2))


def test_size_and_special_cargo_are_groups_with_names():
    def names(colour_by):
        style = BayStyle(colour_by=colour_by)
        return [style.group_name(VOYAGE, style.group(each)) for each in VOYAGE.containers[:4]]

    assert names(ColourBy.SIZE) == ["20 ft", "20 ft", "40 ft high", "40 ft"]
    assert names(ColourBy.SPECIAL) == ["Dangerous goods", "Reefer", "Other cargo", "Other cargo"]


def test_no_two_calls_share_a_colour_or_a_letter():
    longest = replace(VOYAGE, ports=(Port("SGSIN", 0),) * MAX_CALLS)
    assert len(set(map(port_hex, longest.calls))) == len(set(port_letters(longest).values())) == MAX_CALLS
