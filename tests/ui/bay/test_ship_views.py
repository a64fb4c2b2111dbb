from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from stowage_app import read_voyage_file
from stowage_app.assets import RESOURCES
from stowage_app.drawing.palette import port_hex
from stowage_app.model.plan import VoyageFile
from stowage_app.model.ship import Ship
from stowage_app.model.slots import End
from stowage_app.ui.bay.stage import Scale
from stowage_app.ui.document import Document
from tests.samples import box, paper_example, plan_of, ship_voyage, small_ship
from tests.ui.bay.hands import run, stop
from tests.ui.editor.gestures import LEFT, PLAIN, Key, click, press, type_text

VOYAGE = ship_voyage(
    [60, 80, 80],
    small_ship(2, 6, 10, rows=(2, 1)),
    [
        box("HOLD", 20, 0, 1, length=40),
        box("DECK", 20, 0, 3, length=40),
        box("STERN", 9, 0, 1, length=20),
        box("NEW", 9, 1, 2, length=20),
    ],
    {"HOLD": "0020102", "DECK": "0020182", "STERN": "0090282"},
)
VOYAGE = replace(VOYAGE, ports=tuple(replace(port, cranes=2) for port in VOYAGE.ports))
SHIP = VoyageFile(VOYAGE, plan_of(VOYAGE, {"NEW": "0110282"}))
NEW, DECK = (VOYAGE.layout.find_slot(code) for code in ("0110282", "0020182"))


@pytest.fixture
def document():
    return Document(SHIP)


@pytest.fixture(scope="module")
def feeder():
    return read_voyage_file(RESOURCES / "examples" / "feeder.json")


def captions(view, steps):
    seen = []
    for _ in range(steps):
        press(Key.Key_Right)
        view.stage.playback.advance(0.5)
        seen.append(view.caption.caption.split(":")[0])
    return seen


def colour_at(view, slot):
    corner = view.canvas.slot_rect(slot).topLeft() + QPointF(3, 3)
    return view.canvas.grab().toImage().pixelColor(corner.toPoint()).name()


def test_a_ship_opens_whole_and_a_click_on_a_bay_opens_that(view):
    assert view.stage.scale is Scale.SHIP and view.ship_bar.figures.figures[1] == ("Moves", "5", "2 cranes")
    click((view.canvas, view.canvas.picture.profile.bays[2].center().toPoint()))
    assert (view.stage.scale, view.stage.bay) == (Scale.BAY, 2)
    strip = view.ship_bar.profile
    click((strip, strip.picture.bays[0].center().toPoint()))
    assert view.canvas.stacks_shown == [0, 1, 2, 3]


def test_the_general_plan_has_every_slot_and_a_double_click_opens_a_bay(view, document):
    click(view.ship_bar.scales[Scale.PLAN])
    assert [len(view.canvas.slot_rects(slot)) for slot in (NEW, DECK)] == [1, 2]
    at = view.canvas.slot_rect(NEW).center().toPoint()
    click((view.canvas, at))
    assert document.selection.ids == ("NEW",)
    QTest.mouseDClick(view.canvas, LEFT, PLAIN, at)
    assert (view.stage.scale, view.stage.bay) == (Scale.BAY, 2)


def test_a_box_is_found_by_number_or_slot_at_whichever_end_it_is(view, document, notices):
    run(view, "show_bay")
    click(view.ship_bar.ends[End.FORE])
    run(view, "find_box")
    type_text("new")
    assert (view.stage.bay, view.stage.end, notices[-1]) == (
        2,
        End.AFT,
        "NEW is in slot 0110282 on leaving P1",
    )
    run(view, "find_box")
    type_text("020182")
    assert (document.selection.ids, view.stage.bay) == (("DECK",), 0)


def test_the_cranes_work_side_by_side_on_the_whole_ship(view):
    press(Key.Key_Home)
    press(Key.Key_Space)
    view.stage.playback.advance(0.2)
    assert [move.container for move in view.stage.frame().at_once[0]] == ["DECK", "STERN"]
    assert view.caption.caption.startswith("2 cranes at work")
    press(Key.Key_Space)


def test_opening_an_idle_bay_while_playing_stays_at_the_call(view):
    press(Key.Key_Home)
    press(Key.Key_Space)
    view.stage.playback.advance(0.2)
    view.stage.open_bay(1)
    assert (view.stage.playback.playing, view.current_call) == (False, 1)


def test_space_plays_a_ship_on_the_projector(view, qtbot):
    run(view, "present")
    qtbot.waitUntil(lambda: view.presentation.focusWidget() is not None)
    QTest.keyClick(view.presentation.focusWidget(), Key.Key_Space)
    assert view.stage.playback.playing
    view.presentation.close()


def test_the_large_view_plays_only_its_own_bay(view):
    view.stage.open_bay(2)
    press(Key.Key_Home)
    assert captions(view, 2) == ["Discharge STERN from 0090282", "Load NEW, 9 t for P2, into 0110282"]


def test_restows_only_goes_to_the_bay_and_clears_and_lifts_the_cover(view):
    view.stage.open_bay(2)
    press(Key.Key_Home)
    press(Key.Key_R)
    assert captions(view, 2) == ["Restow DECK", "Lift cover A of bay 02 to discharge 1 box"]
    assert view.stage.bay == 0 and list(view.stage.frame().cause_slots) == ["HOLD"]


def test_lit_boxes_keep_their_colour_and_the_others_fade(view, document):
    run(view, "show_plan")
    assert colour_at(view, DECK) == port_hex(3)
    document.selection.light(["NEW"])
    assert colour_at(view, DECK) != port_hex(3)
    document.open(SHIP)
    assert not document.selection.lit


def test_guesses_and_dangerous_goods_are_said_in_the_window_and_on_the_projector(view, document, feeder):
    assert not view.legend.notice
    document.open(VoyageFile(replace(VOYAGE, ship=replace(VOYAGE.ship, guessed=True))))
    assert "The ship is a guess" in view.legend.notice
    document.open(feeder)
    run(view, "present")
    assert all("segregation is not checked" in part.legend.notice for part in (view, view.presentation))
    view.presentation.close()


def test_the_recap_and_the_crane_split_follow_the_call(view):
    def rows():
        tree = view.recap.tree
        return [
            [tree.topLevelItem(row).text(column) for column in range(4)]
            for row in range(tree.topLevelItemCount())
        ]

    view.recap.show()
    view.cranes.show()
    assert rows() == [["P2", "1", "1", "9"], ["P3", "1", "2", "20"], ["Total", "2", "3", "29"]]
    assert (
        view.cranes.split.figure.bars[0].values == [3, 2]
        and "3 moves in bay 02" in view.cranes.summary.text()
    )
    click(stop(view, 2))
    QTest.keyClick(view.recap.cargo, Key.Key_Down)
    QTest.keyClick(view.recap.cargo, Key.Key_Down)
    assert rows()[0] == ["P1", "1", "1", "9"] and view.cranes.title.text() == "P2: 1 move"


def test_a_hull_shows_its_limits_and_which_one_is_broken(view, document, feeder):
    document.open(feeder)
    view.balance.show()
    assert [limit.name for limit in view.balance.limits.limits if limit.holds] == [
        "GM",
        "Trim",
        "List",
        "Shear",
        "Bending",
    ]
    ship = feeder.voyage.ship
    stiff = replace(feeder.voyage, ship=replace(ship, hull=replace(ship.hull, min_gm=9)))
    document.open(replace(feeder, voyage=stiff))
    assert view.balance.remark.text().startswith("GM is") and not view.balance.limits.limits[0].holds


def test_a_narrow_list_of_moves_cuts_nothing_short(view, document, feeder):
    document.open(feeder)
    view.moves.resize(300, 300)
    view.moves.show()
    table = view.moves.table
    assert all(
        table.columnWidth(c) >= table.sizeHintForColumn(c) for c in range(5) if not table.isColumnHidden(c)
    )


ODD_SHIPS = {
    "no plan": VoyageFile(VOYAGE),
    "no ports": VoyageFile(replace(VOYAGE, ports=())),
    "no bays": VoyageFile(replace(VOYAGE, ship=Ship(()), arrival=())),
    "a bay with no stacks": VoyageFile(replace(VOYAGE, ship=small_ship(2, rows=()), arrival=())),
    "an outdated plan of another ship": VoyageFile(
        replace(VOYAGE, ship=small_ship(2), arrival=()), draft=SHIP.plan, draft_voyage=VOYAGE
    ),
    "a lone bay again": paper_example(),
}


@pytest.mark.parametrize("name", ODD_SHIPS)
def test_any_ship_is_shown_at_every_scale(view, document, name):
    view.stage.open_bay(2)
    document.edit("Change", ODD_SHIPS[name])
    for panel in (view.recap, view.cranes, view.balance):
        panel.show()
    for call in (0, 1):
        view.stage.playback.go_to_call(call)
        for scale in Scale:
            view.stage.set_scale(scale)
            assert not view.grab().isNull()
            view.canvas.tooltip_at(QPointF(view.canvas.rect().center()))
    assert view.ship_bar.isVisible() == (name != "a lone bay again")
