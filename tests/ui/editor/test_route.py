from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.ui.editor.gestures import Key, cell, click, column, drag, enter, open_dialog, press, type_text


def codes(document):
    return [port.code for port in document.voyage.ports]


def test_name_currency_code_and_fee_are_typed(editor, document):
    enter(editor.route.name, "Coastal 014S")
    enter(editor.route.currency, "USD")
    enter(cell(editor.route.table, 1, "code"), "HKHKG")
    enter(cell(editor.route.table, 1, "shift_fee_cents"), "49.5")
    voyage = document.voyage
    assert (voyage.name, voyage.currency, voyage.port(2).shift_fee_cents) == ("Coastal 014S", "USD", 4950)
    assert editor.containers.table.model().index(1, 4).data() == "HKHKG"
    assert document.undo_stack.count() == 4


def test_a_new_call_follows_the_selected_one_and_waits_for_its_code(editor, document):
    click(cell(editor.route.table, 0, "code"))
    click(editor.route.add_button)
    type_text("NEW")
    click(editor.route.add_button)
    type_text("NEXT")
    press(Key.Key_Return)
    assert codes(document) == ["P1", "NEW", "NEXT", "P2", "P3", "P4"]
    assert column(document, "discharge") == [6, 4, 5, 5, 6]


def test_calls_are_dragged_or_stepped_and_keep_their_cargo(editor, document):
    table = editor.route.table
    drag(cell(table, 2, "code"), lambda: (table.viewport(), QPoint(30, table.rowViewportPosition(1) + 2)))
    assert codes(document) == ["P1", "P3", "P2", "P4"]
    assert column(document, "discharge") == [4, 3, 2, 2, 4]
    click(editor.route.later_button)
    click(editor.route.later_button)
    assert codes(document) == ["P1", "P2", "P4", "P3"]
    assert not editor.route.later_button.isEnabled()


def test_boxes_dropped_on_a_call_load_on_its_left_half_and_discharge_on_its_right(editor, document):
    boxes, calls = editor.containers.table, editor.route.table
    drag(cell(boxes, 1, "id"), lambda: cell(calls, 3, "fill"))
    drag(cell(boxes, 1, "id"), lambda: cell(calls, 2, "code"))
    assert (document.voyage.by_id["A9"].load, document.voyage.by_id["A9"].discharge) == (3, 4)


def test_removing_a_call_asks_about_its_cargo_and_spares_the_selected_boxes(editor, document):
    document.selection.select(["C"])
    click(cell(editor.route.table, 1, "code"))
    press(Key.Key_Delete)
    dialog = open_dialog()
    assert dialog.outcome.text() == "This keeps every box."
    QTest.keyClick(dialog.new_pol, Key.Key_End)
    assert dialog.outcome.text() == "This deletes 1 box."
    click(dialog.go_button)
    assert codes(document) == ["P1", "P3", "P4"]
    assert column(document, "id") == ["A10", "A9", "C", "D"]
    assert document.undo_stack.undoText() == "Remove P2 and 1 box"


def test_each_leg_shows_its_fill_and_when_it_is_over(editor):
    fill = editor.route.table.model().index(0, 3)
    assert fill.data() == "4 boxes in 8 slots, 57.5 t; 1 reefer on 1 plug"
    enter(editor.bay.form.fields["Tiers"], "1")
    assert "must hold 4 boxes and has 3 slots" in fill.data(Qt.ItemDataRole.ToolTipRole)
