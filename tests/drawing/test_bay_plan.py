from itertools import combinations, groupby
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QBuffer, QPointF, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from stowage_app.drawing.bay import fit_grid, paint_bay
from stowage_app.drawing.overview import overview_cards
from stowage_app.drawing.palette import port_hex
from stowage_app.drawing.section import section_of
from stowage_app.drawing.style import PRINT_STYLE, BayStyle, ColourBy, Marks
from stowage_app.drawing.theme import LIGHT
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Bay, Port, Stack, Voyage
from tests.samples import box, sample

pytestmark = pytest.mark.usefixtures("qapp")
PAGE = QRectF(0, 0, 420, 360)
VOYAGE = Voyage(
    (Port("CNSHA", 0), Port("HKHKG", 0), Port("SGSIN", 0)),
    Bay((Stack(2, 30_000, base=1), Stack(3, 40_000, plugs=1), Stack(2, base=1)), first_tier=82),
    (box("<A&>", 21.44, 1, 3, reefer=True), box("B", 12, 1, 2), box("C", 33, 1, 2)),
)
STOWAGE = (("B",), ("<A&>", "C"), ())


def words(rect=PAGE, style=None, **more):
    buffer, svg = QBuffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    with QPainter(svg) as painter:
        paint_bay(painter, rect, VOYAGE, STOWAGE, style or BayStyle(), **more)
    return {text.text for text in ElementTree.fromstring(bytes(buffer.data().data())).iterfind(".//{*}text")}


def picture(style, stowage=STOWAGE, **more):
    image = QImage(PAGE.size().toSize(), QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        paint_bay(painter, PAGE, VOYAGE, stowage, style, **more)
    return image


def colours(image):
    return {image.pixelColor(x, y).name() for x in range(0, 420, 3) for y in range(0, 360, 3)}


def test_a_roomy_plan_says_all_that_a_planner_looks_for():
    assert words() >= {"SGSIN", "<A&>", "21.4 t", "R", "02", "00", "01", "82", "84", "86", "54/40", "12/30"}


def test_a_cramped_plan_still_names_the_pod():
    shrinking = [
        words(QRectF(0, 0, side, side * 1.2)) & {"HKHKG", "HKG", "H"} for side in range(300, 59, -20)
    ]
    assert [name for name, _ in groupby(shrinking)] == [{"HKHKG"}, {"HKG"}, {"H"}]


def test_colouring_by_pol_names_the_pol_too():
    assert {"ex CNSHA", "SGSIN"} <= words(style=BayStyle(colour_by=ColourBy.POL))


def test_a_strip_keeps_its_true_row_numbers():
    strip = words(columns=range(1, 3))
    assert {"00", "01", "C"} <= strip and not {"02", "B"} & strip


def test_only_an_overweight_stack_is_red():
    assert LIGHT.danger in colours(picture(BayStyle()))
    assert LIGHT.danger not in colours(picture(BayStyle(), (("B",), ("<A&>",), ("C",))))


def test_a_highlight_fades_the_other_ports():
    seen = colours(picture(BayStyle(highlight=2)))
    assert port_hex(2) in seen and port_hex(3) not in seen


def test_marks_show_in_print_without_colour():
    marks = [Marks(), Marks(restowed=frozenset("B")), Marks(pinned=frozenset("B"))]
    images = [picture(PRINT_STYLE, marks=each) for each in marks]
    assert all(one != other for one, other in combinations(images, 2))
    assert not {"#ffd233", "#e0202c", port_hex(2)} & set().union(*map(colours, images))


def test_every_slot_of_a_shaped_bay_is_found_where_it_is_drawn():
    grid = fit_grid(section_of(VOYAGE.layout), PAGE)
    slots = [
        Slot(index, tier) for index, stack in enumerate(VOYAGE.bay.stacks) for tier in range(stack.tiers)
    ]
    assert [grid.slot_at(grid.box_rect(slot).center()) for slot in slots] == slots
    assert grid.slot_at(QPointF(grid.left + 2, grid.floor - 2)) is None


def test_the_overview_gives_the_arrival_and_each_departure_a_place_of_its_own():
    cards = overview_cards(sample("working").voyage, PAGE)
    assert [card.call for card in cards] == [0, 1, 2, 3, 4, 5]
    assert not any(one.rect.intersects(other.rect) for one, other in combinations(cards, 2))
    assert all(PAGE.adjusted(-1, -1, 1, 1).contains(card.rect) for card in cards)
