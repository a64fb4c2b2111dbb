from PySide6.QtCore import Qt
from PySide6.QtGui import QDragEnterEvent, QDragLeaveEvent, QDragMoveEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.ui.editor.containers.columns import POD, POL
from stowage_app.ui.selection import pack_rows
from tests.samples import voyage_of
from tests.ui.editor.gestures import LEFT, PLAIN, SHIFT, Key, cell, click, column, drag, open_dialog, press


def trip(editor, pol, pod):
    grid = editor.matrix.grid
    return cell(grid, grid.matrix.pols.index(pol), grid.matrix.pods.index(pod))


def test_cells_and_totals_count_boxes_and_tonnes(editor):
    matrix = editor.matrix.grid.matrix
    assert [matrix.index(1, place).data() for place in range(5)] == [
        None,
        "1 box, 10.5 t",
        "2 boxes, 27 t",
        None,
        "3 boxes, 37.5 t",
    ]
    assert matrix.index(4, 4).data() == "5 boxes, 65.5 t"


def test_a_click_selects_the_boxes_of_a_cell(editor):
    click(trip(editor, 1, 3))
    assert editor.containers.table.selected_rows() == [2, 3]


def test_a_drag_rebooks_the_whole_cell(editor, document):
    drag(trip(editor, 1, 3), lambda: trip(editor, 2, 4))
    assert (column(document, "load"), column(document, "discharge")) == ([0, 1, 2, 2, 2], [4, 2, 4, 4, 4])
    assert document.undo_stack.undoText() == "Set POL P2, POD P4 for 2 boxes"


def test_a_drag_with_shift_asks_how_many(editor, document):
    drag(trip(editor, 1, 3), lambda: trip(editor, 1, 4), SHIFT)
    open_dialog()
    press(Key.Key_Return)
    assert column(document, "discharge") == [4, 2, 3, 4, 4]


def test_rows_from_the_list_can_be_dropped_but_not_on_a_backward_trip(editor, document):
    drag(cell(editor.containers.table, 1, "id"), lambda: trip(editor, 3, 2))
    assert document.undo_stack.count() == 0
    drag(cell(editor.containers.table, 1, "id"), lambda: trip(editor, 3, 4))
    assert document.voyage.by_id["A9"].load == 3


def test_a_double_click_adds_boxes_for_that_trip(editor):
    widget, at = trip(editor, 2, 3)
    click((widget, at))
    QTest.mouseDClick(widget, LEFT, PLAIN, at)
    fields = open_dialog().form.fields
    assert (fields[POL].currentText(), fields[POD].currentText()) == ("P2", "P3")


def test_a_drag_resting_at_the_edge_scrolls_to_the_later_calls(editor, document, qtbot):
    document.edit_voyage("", voyage_of([1] * 30, [5], document.voyage.containers))
    grid, data = editor.matrix.grid, pack_rows([1])
    corner = grid.viewport().rect().bottomRight()
    for kind in (QDragEnterEvent, QDragMoveEvent):
        QApplication.sendEvent(grid.viewport(), kind(corner, Qt.DropAction.MoveAction, data, LEFT, PLAIN))
    qtbot.waitUntil(lambda: grid.horizontalScrollBar().value() > 0 and grid.verticalScrollBar().value() > 0)
    QApplication.sendEvent(grid.viewport(), QDragLeaveEvent())
