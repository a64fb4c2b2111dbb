from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from stowage_app.drawing.box import pin_rect
from stowage_app.drawing.palette import port_hex
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Pin
from stowage_app.ui.charts.chart import Chart
from tests.samples import box, voyage_of
from tests.ui.bay.hands import carry, drop_rows, let_go, run, slot, stop
from tests.ui.editor.gestures import CTRL, LEFT, PLAIN, Key, click, press, type_text


def colour_of(view, stack, tier):
    corner = view.canvas.slot_rect(Slot(stack, tier)).topLeft() + QPointF(6, 6)
    return view.canvas.grab().toImage().pixelColor(corner.toPoint()).name()


def hover(target):
    widget, at = target
    QApplication.sendEvent(widget, QHelpEvent(QHelpEvent.Type.ToolTip, at, widget.mapToGlobal(at)))
    return QToolTip.text()


def test_clicks_select_and_the_move_list_follows(view, document):
    click(slot(view, 2, 3))
    click(slot(view, 0, 0), CTRL)
    assert document.selection.ids == ("1", "5") and view.moves.model.chosen == {"1", "5"}
    press(Key.Key_Escape)
    assert document.selection.ids == ()


def test_a_click_in_the_move_list_shows_that_move(view, document, qtbot):
    table = view.moves.table
    with qtbot.waitActive(view.moves):
        view.moves.show()
    table.scrollTo(index := table.model().index(13, 2))
    click((table.viewport(), table.visualRect(index).center()))
    assert (document.selection.ids, view.caption.caption) == (
        ("1",),
        "Restow 1: it blocks 12, which is discharged here (15 RMB)",
    )
    QTest.keyClick(table, Key.Key_Down)
    assert view.stage.playback.position == 14


def test_a_long_move_list_follows_an_edit_once_a_worker_has_its_moves(view, document, qtbot, monkeypatch):
    monkeypatch.setattr("stowage_app.ui.bay.move_list.MANY_MOVES", 0)
    view.moves.show()
    voyage, rows = document.voyage, view.moves.model.rowCount()
    top = next(ids[-1] for ids in document.plan.departures[-1] if ids and voyage.by_id[ids[-1]].load == 3)
    kept = tuple(each for each in voyage.containers if each.id != top)
    document.edit_voyage("Cancel", replace(voyage, containers=kept))
    assert view.moves.model.rowCount() == rows
    qtbot.waitUntil(lambda: view.moves.model.rowCount() == rows - 2)


def test_hovering_gives_the_slot_and_the_restows(view):
    assert all(part in hover(slot(view, 2, 3)) for part in ("010108", "P1 → P3", "Restowed at P2 for 15 RMB"))
    assert "2 restows, 80 RMB" in hover(stop(view, 3))


def test_markup_in_a_name_stays_text(view, document):
    document.open(VoyageFile(voyage_of([1, 1], [1], [box("<i>", 1, 0, 2, note="<br>")], arrival=(("<i>",),))))
    QApplication.processEvents()
    assert "&lt;i&gt;" in hover(slot(view, 0, 0)) and "&lt;br&gt;" in QToolTip.text()


def test_search_goes_to_a_departure_that_has_the_box(view, document, notices):
    run(view, "find_box")
    type_text("2")
    assert (document.selection.ids, view.current_call) == (("2",), 1)
    press(Key.Key_Return)
    press(Key.Key_Return)
    assert view.current_call == 3 and notices[-1].startswith("20 is in slot 010102 on leaving P3")
    type_text("x")
    assert notices[-1] == "No box matches “2x”"


def test_boxes_take_the_colour_of_their_pod_or_pol_and_the_legend_picks_one_out(view):
    assert (colour_of(view, 0, 0), colour_of(view, 1, 0)) == (port_hex(2), port_hex(4))
    click((view.legend, QPoint(8, 8)))
    assert colour_of(view, 0, 0) == port_hex(2) and colour_of(view, 1, 0) != port_hex(4)
    run(view, "colour_pol")
    assert colour_of(view, 0, 0) == colour_of(view, 1, 0) == port_hex(1)
    run(view, "colour_weight")
    assert colour_of(view, 0, 0) != port_hex(1) and view.player.colour.currentText() == "Weight"


def test_the_wheel_zooms_about_the_pointer_and_a_drag_on_the_sky_pans(view):
    canvas, at = slot(view, 1, 2)
    fitted = canvas.slot_rect(Slot(1, 2))
    turn = QWheelEvent(
        QPointF(at),
        QPointF(),
        QPoint(),
        QPoint(0, 120),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(canvas, turn)
    zoomed = canvas.slot_rect(Slot(1, 2))
    assert zoomed.width() == pytest.approx(fitted.width() * 1.3) and zoomed.contains(at)
    carry((canvas, QPoint(300, 4)), (canvas, QPoint(300, 14)))
    let_go((canvas, QPoint(300, 14)))
    assert canvas.slot_rect(Slot(1, 2)).top() == pytest.approx(zoomed.top() + 10)
    click(view.player.buttons["zoom_fit"])
    assert canvas.slot_rect(Slot(1, 2)) == fitted


def test_the_overview_selects_a_box_and_opens_a_departure(view, document):
    run(view, "overview")
    card = view.overview.cards[2]
    at = card.grid(document.voyage).box_rect(Slot(0, 0)).center().toPoint()
    click((view.overview, at))
    assert document.selection.ids == ("18",)
    QTest.mouseDClick(view.overview, LEFT, PLAIN, at)
    assert view.canvas.isVisible() and view.current_call == 3


def test_the_balance_panel_follows_the_departure(view, qtbot):
    view.balance.show()
    click(stop(view, 3))
    assert view.balance.moments.figure.bars[0].values == [0, -2.5, -12.5]
    assert view.balance.weights.figure.bars[0].values == [8, 5, 3]
    assert view.balance.fullest.figure.bars[0].colours == ["muted", "muted", "accent"]
    shown = [chart for chart in view.balance.findChildren(Chart) if chart.isVisible()]
    qtbot.waitUntil(lambda: len(shown) == 3 and all(chart.plot for chart in shown), timeout=30_000)


SOUND = voyage_of([1, 1, 1], [2, 2], [box("A", 5, 1, 3), box("B", 5, 1, 2)])
HALF_FINISHED = {
    "no ports": VoyageFile(replace(SOUND, ports=())),
    "one port": VoyageFile(replace(SOUND, ports=SOUND.ports[:1])),
    "no stacks": VoyageFile(voyage_of([1, 1], [], SOUND.containers)),
    "twins": VoyageFile(
        voyage_of([1, 1], [2], [box("A", 5, 0, 2), box("A", 0, 2, 0)], arrival=(("A", "A"),))
    ),
    "wild arrival": VoyageFile(
        voyage_of([1, 1], [1], [box("A", 5, 0, 9), box("B", 5, 0, 0)], arrival=(("A", "B", "?"), ("B",)))
    ),
    "wild pin": VoyageFile(replace(SOUND, pins=(Pin("?", 1, 0), Pin("A", 1, 7), Pin("A", 9, 0)))),
    "wild draft": VoyageFile(SOUND, draft=priced_plan(SOUND, [[["A", "A"], ["B"]], [["B"], []]])),
}


@pytest.mark.parametrize("name", HALF_FINISHED)
def test_a_half_finished_voyage_is_shown_with_advice_and_survives_every_command(view, document, name):
    document.open(HALF_FINISHED[name])
    assert view.banner.isVisible() and view.banner.message.text()
    for command in view.commands():
        if command.enabled() and command.key != "present":
            command.run()
            view.grab()
    run(view, "overview")
    for call in (1, 0):
        click(stop(view, call))
        drop_rows([0], (view.canvas, view.canvas.picture.focus.center().toPoint()))
        drop_rows([1], stop(view, call))
    document.undo_stack.setIndex(0)
    assert document.file == HALF_FINISHED[name]


def test_the_pin_of_a_selected_box_shows_over_its_ring(view):
    click(slot(view, 0, 0))
    press(Key.Key_P)
    pin = pin_rect(view.canvas.slot_rect(Slot(0, 0)))
    top_of_head = QPointF(pin.center().x() + pin.width() * 0.1, pin.top() + pin.height() * 0.14)
    colour = view.canvas.grab().toImage().pixelColor(top_of_head.toPoint())
    assert colour.red() > 200 and colour.green() < 60


def test_the_rotation_counts_no_restows_before_there_is_a_plan(view, document):
    def rotation(stack):
        cargo = [box("A", 5, 0, 1), box("B", 5, 0, 2)]
        document.open(VoyageFile(voyage_of([60, 60], [2], cargo, arrival=(stack,))))
        return view.rotation.grab().toImage()

    assert rotation(("A", "B")) == rotation(("B", "A"))
