from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from stowage_app.ui.editor.containers.columns import NOTE, POD, POL, WEIGHT
from stowage_app.ui.editor.containers.port_tray import PortChip
from tests.samples import paper_example
from tests.ui.editor.gestures import (
    CTRL,
    LEFT,
    PLAIN,
    SHIFT,
    Key,
    cell,
    click,
    column,
    drag,
    enter,
    open_dialog,
    press,
    type_text,
)


def listed(table):
    return [table.model().index(line, 0).data() for line in range(len(table.model().rows))]


def click_header(table, place):
    header = table.horizontalHeader()
    click((header.viewport(), QPoint(header.sectionViewportPosition(place) + 20, 8)))


def test_typing_edits_a_cell_as_one_labelled_undo_step(editor, document):
    enter(cell(editor.containers.table, 1, "weight_kg"), "21405 kg")
    assert column(document, "weight_kg")[1] == 21405
    assert editor.containers.table.selected_rows() == [2]
    assert (document.undo_stack.count(), document.undo_stack.undoText()) == (1, "Edit tonnes of 1 container")
    document.undo_stack.undo()
    assert editor.containers.table.model().index(1, 2).data() == "10.5"


def test_a_port_is_typed_or_picked_from_its_list(editor, document):
    table = editor.containers.table
    enter(cell(table, 1, "discharge"), "p4")
    assert column(document, "discharge")[1] == 4
    click(cell(table, 4, "load"))
    press(Key.Key_F2)
    press(Key.Key_Up)
    assert column(document, "load")[4] == 1


def test_a_bad_entry_is_explained_while_typing_and_changes_nothing(editor, document):
    click(cell(editor.containers.table, 1, "weight_kg"))
    type_text("<b>")
    assert "must be a number" in editor.containers.messages.text()
    press(Key.Key_Return)
    assert editor.containers.messages.text().startswith("A9: A box's weight")
    assert document.undo_stack.count() == 0


def test_a_duplicate_id_shows_while_typing_and_then_at_the_cell(editor, document):
    table = editor.containers.table
    click(cell(table, 4, "id"))
    type_text("C")
    assert editor.containers.messages.text() == "Duplicate id: C is in the list already."
    press(Key.Key_Return)
    assert "duplicate id" in table.model().index(4, 0).data(Qt.ItemDataRole.ToolTipRole)
    assert table.selected_rows() == [4]


def test_an_entry_goes_into_every_selected_row(editor, document):
    table = editor.containers.table
    click(cell(table, 1, "type"))
    click(cell(table, 3, "type"), SHIFT)
    type_text("22G1")
    press(Key.Key_Return)
    assert column(document, "type") == ["", "22G1", "22G1", "22G1", ""]


def test_a_click_or_the_space_bar_ticks_a_reefer(editor, document):
    click(cell(editor.containers.table, 1, "reefer"))
    assert column(document, "reefer")[1]
    click(cell(editor.containers.table, 1, "discharge"))
    press(Key.Key_Right)
    press(Key.Key_Space)
    assert not column(document, "reefer")[1]


def test_header_clicks_sort_up_down_and_back_keeping_the_selection(editor, document):
    table = editor.containers.table
    click(cell(table, 0, "id"))
    for ids in (["A9", "A10", "C", "D", "E"], ["E", "D", "C", "A10", "A9"], ["A10", "A9", "C", "D", "E"]):
        click_header(table, 0)
        assert listed(table) == ids
        assert table.selected_rows() == [0]
    assert document.undo_stack.count() == 0


def test_an_edit_in_a_sorted_and_filtered_table_reaches_the_box_shown(editor, document):
    table = editor.containers.table
    click_header(table, 2)
    enter(editor.containers.filter, "POD:p3")
    assert listed(table) == ["D", "C"]
    enter(cell(table, 0, "weight_kg"), "30")
    assert document.voyage.by_id["D"].weight_kg == 30_000
    assert listed(table) == ["D", "C"]


def test_select_all_and_delete_spare_what_the_filter_hides(editor, document):
    enter(editor.containers.filter, "pol:p1")
    click(cell(editor.containers.table, 0, "id"))
    press(Key.Key_A, CTRL)
    notices = []
    document.notice.connect(notices.append)
    press(Key.Key_Delete)
    assert column(document, "id") == ["A10", "E"]
    assert notices == ["Delete 3 boxes: 1 pin removed"]


def test_the_selection_is_shared_both_ways_and_follows_a_rename(editor, document):
    table = editor.containers.table
    document.selection.select(["E", "C"])
    assert table.selected_rows() == [2, 4]
    click(cell(table, 1, "id"))
    type_text("Z")
    press(Key.Key_Tab)
    assert document.selection.ids == ("Z",)


def test_duplicate_selects_the_copies(editor, document):
    click(cell(editor.containers.table, 2, "id"))
    press(Key.Key_D, CTRL)
    assert column(document, "id") == ["A10", "A9", "C", "C-2", "D", "E"]
    assert document.selection.ids == ("C-2",)


def test_boxes_are_typed_into_the_blank_row_number_first(editor, document):
    click(editor.containers.add_button)
    for text in ("NEW1", "22G1", "21.5", "NEW2"):
        type_text(text)
        press(Key.Key_Return)
    new = [
        (box.id, box.type, box.weight_kg, box.load, box.discharge) for box in document.voyage.containers[5:]
    ]
    assert new == [("NEW1", "22G1", 21_500, 2, 4), ("NEW2", "22G1", 0, 2, 4)]
    assert document.selection.ids == ("NEW2",)


def test_leaving_the_blank_row_empty_adds_nothing(editor, document):
    click(editor.containers.add_button)
    press(Key.Key_Return)
    press(Key.Key_Delete)
    assert document.undo_stack.count() == 0


def test_twelve_boxes_are_added_in_one_go(editor, document):
    click(editor.containers.buttons["add_boxes"])
    dialog = open_dialog()
    press(Key.Key_Tab)
    type_text("12")
    QTest.keyClicks(dialog.form.fields[POL], "P2")
    assert dialog.summary.text().startswith("12 boxes of 18 t from P2 to P4: BOX001 to BOX012. Leaving P2")
    press(Key.Key_Return)
    assert [(box.weight_kg, box.load, box.discharge) for box in document.voyage.containers[5:]] == [
        (18_000, 2, 4)
    ] * 12
    assert (document.undo_stack.undoText(), len(document.selection.ids)) == ("Add 12 boxes", 12)


def test_adding_past_the_limit_is_refused_by_name(editor, document):
    click(editor.containers.buttons["add_boxes"])
    dialog = open_dialog()
    press(Key.Key_Tab)
    type_text("100000")
    press(Key.Key_Return)
    assert "the limit is 100,000 containers" in dialog.summary.text()
    assert len(document.voyage.containers) == 5


def test_bulk_edit_sets_only_the_ticked_fields(editor, document):
    document.selection.select(["A9", "D"])
    click(editor.containers.buttons["bulk_edit"])
    dialog = open_dialog()
    QTest.keyClicks(dialog.form.fields[POD], "P4")
    QTest.mouseClick(dialog.ticks[NOTE], LEFT, PLAIN, QPoint(6, dialog.ticks[NOTE].height() // 2))
    assert not dialog.ticks[WEIGHT].isChecked()
    click(dialog.go_button)
    assert column(document, "discharge") == [4, 4, 3, 4, 4]
    assert (document.voyage.by_id["D"].note, document.voyage.by_id["D"].weight_kg) == ("", 12_000)


def test_rows_are_dragged_to_another_place(editor, document):
    table = editor.containers.table
    click(cell(table, 2, "id"))
    click(cell(table, 4, "id"), CTRL)
    drag(cell(table, 4, "id"), lambda: (table.viewport(), QPoint(30, table.rowViewportPosition(1) + 2)))
    assert column(document, "id") == ["A10", "C", "E", "A9", "D"]
    assert table.selected_rows() == [1, 2]


def test_a_drag_in_a_sorted_table_keeps_the_order_on_screen(editor, document):
    table = editor.containers.table
    click_header(table, 2)
    drag(cell(table, 0, "id"), lambda: (table.viewport(), QPoint(30, 300)))
    assert listed(table) == column(document, "id") == ["A9", "D", "C", "A10", "E"]


def test_rows_are_dragged_onto_a_port_in_the_tray(editor, document):
    def chip():
        chips = editor.containers.tray.findChildren(PortChip)
        return next(each for each in chips if (each.field, each.call) == ("discharge", 4)), QPoint(5, 5)

    document.selection.select(["A9", "C"])
    drag(cell(editor.containers.table, 1, "id"), chip)
    assert column(document, "discharge") == [4, 4, 4, 3, 4]
    assert editor.containers.tray is None


def test_the_context_menu_sets_a_port(editor, document):
    document.selection.select(["E"])
    editor.containers.table.customContextMenuRequested.emit(QPoint(30, 10))
    menu = QApplication.activePopupWidget()
    next(each for each in menu.findChildren(QMenu) if each.title() == "Set POL").actions()[1].trigger()
    menu.close()
    assert document.voyage.by_id["E"].load == 1


def test_a_new_id_keeps_the_plan_current_and_a_weight_that_breaks_a_rule_outdates_it(editor, document):
    document.open(paper_example())
    enter(cell(editor.containers.table, 0, "id"), "TSTU0000001")
    assert document.plan.total_fee_cents == 9500
    assert any("TSTU0000001" in ids for stowage in document.plan.departures for ids in stowage)
    enter(cell(editor.containers.table, 0, "weight_kg"), "1.5")
    assert document.stale
