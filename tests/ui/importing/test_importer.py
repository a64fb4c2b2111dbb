"""The import dialog, driven as a planner drives it."""

import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QLineEdit

from stowage_app import VoyageFile
from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.source import open_list
from stowage_app.ui.document import Document
from stowage_app.ui.importing.importer import ListImporter
from stowage_app.ui.importing.preview_model import PLUG, RESULT, ROW, WEIGHT
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROUTE,
    ROWS,
    SHIP,
    A,
    B,
    C,
    read,
    text_of,
    xlsx,
)
from tests.samples import paper_example

LEFT = Qt.MouseButton.LeftButton


class Desk:
    def __init__(self, qtbot, folder):
        self.qtbot, self.path = qtbot, folder / "list.csv"
        self.document = Document(VoyageFile(ROUTE))
        self.importer = ListImporter(self.document, may_discard=lambda: True)

    @property
    def dialog(self):
        return self.importer.dialog

    @property
    def cargo(self):
        return [(box.id, box.weight_kg, box.load, box.discharge) for box in self.document.voyage.containers]

    def settle(self):
        self.qtbot.waitUntil(lambda: not (self.dialog and self.dialog.draft.busy))

    def open(self, content):
        self.path.write_bytes(content if isinstance(content, bytes) else text_of(content).encode())
        self.importer.import_file(self.path)
        self.settle()

    def click(self, widget):
        self.qtbot.mouseClick(widget, LEFT, pos=QPoint(8, widget.height() // 2))
        self.settle()

    def pick(self, combo, start):
        self.qtbot.keyClicks(combo, start)
        self.settle()

    def cell(self, row, column):
        table = self.dialog.preview.table
        return table.visualRect(table.model().index(row, column))

    def accept(self):
        self.click(self.dialog.import_button)


@pytest.fixture
def desk(qtbot, tmp_path):
    made = Desk(qtbot, tmp_path)
    yield made
    if made.dialog:
        made.dialog.reject()


def test_an_import_is_one_undo_step(desk):
    desk.open([HEADER, *ROWS])
    assert desk.dialog.import_button.text() == "Import 3 boxes"
    desk.accept()
    assert (desk.cargo, desk.document.undo_stack.undoText()) == (BOXES, "Import 3 boxes")
    desk.document.undo_stack.undo()
    assert desk.document.voyage == ROUTE


def test_cancel_changes_nothing(desk):
    desk.open([HEADER, *ROWS])
    desk.click(desk.dialog.cancel_button)
    assert (desk.dialog, desk.document.undo_stack.count()) == (None, 0)


def test_the_file_is_read_off_the_window_thread(desk, monkeypatch):
    threads = []

    def spy(*arguments):
        threads.append(threading.current_thread())
        return open_list(*arguments)

    monkeypatch.setattr("stowage_app.ui.importing.importer.open_list", spy)
    desk.open([HEADER, *ROWS])
    assert len(threads) == 1
    assert threads[0] is not threading.main_thread()


def test_an_unreadable_file_gets_a_message(desk, monkeypatch):
    shown = []
    monkeypatch.setattr("stowage_app.ui.importing.importer.show_error", lambda _, text: shown.append(text))
    desk.open(b"")
    assert (shown, desk.dialog) == (["Cannot import list.csv: it is empty."], None)


def test_a_faulty_cell_is_corrected_in_place(desk, qtbot):
    desk.open([HEADER, ROWS[0], [B, "", "CNSHA", "HKHKG"], ROWS[2]])
    assert not desk.dialog.import_button.isEnabled()
    viewport, spot = desk.dialog.preview.table.viewport(), desk.cell(1, WEIGHT).center()
    qtbot.mouseClick(viewport, LEFT, pos=spot)
    qtbot.mouseDClick(viewport, LEFT, pos=spot)
    editor = viewport.findChild(QLineEdit)
    qtbot.keyClicks(editor, "6.58")
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    qtbot.waitUntil(desk.dialog.import_button.isEnabled)
    desk.accept()
    assert desk.cargo == BOXES


def test_faulty_rows_can_be_left_out(desk):
    desk.open([HEADER, *ROWS, ["X", "", "CNSHA", "SGSIN"]])
    desk.click(desk.dialog.skip_button)
    desk.accept()
    assert desk.cargo == BOXES


def test_rows_are_picked_by_tick_and_by_filter(desk, qtbot):
    desk.open([HEADER, *ROWS])
    preview = desk.dialog.preview
    preview.search.setFocus()
    qtbot.keyClicks(preview.search, "cnsha")
    qtbot.keyClick(preview.search, Qt.Key.Key_Return)
    desk.click(preview.only)
    box = desk.cell(0, ROW)
    qtbot.mouseClick(preview.table.viewport(), LEFT, pos=QPoint(box.left() + 10, box.center().y()))
    desk.accept()
    assert desk.cargo == BOXES[1:2]


def test_columns_and_ports_are_remembered_for_that_header(desk):
    rows = [[*HEADER, "Foo"], [*ROWS[0], 9000], [B, 6580, "CNSHA", "Kwai Chung", 8000], [*ROWS[2], 7000]]
    desk.open(rows)
    desk.pick(desk.dialog.side.columns.combos[Field.WEIGHT], "E")
    desk.pick(desk.dialog.side.ports.combos["port Kwai Chung"], "H")
    desk.accept()
    expected = [(A, 9000, 1, 2), (B, 8000, 1, 3), (C, 7000, 2, 4)]
    assert desk.cargo == expected
    desk.document.undo_stack.undo()
    desk.open(rows)
    desk.accept()
    assert desk.cargo == expected
    desk.open(rows)
    desk.click(desk.dialog.side.reset)
    assert "1 faulty row" in desk.dialog.status.text()


def test_a_missing_pol_and_an_unclear_sheet_are_asked_for(desk):
    header = ["Container", "Weight", "POD"]
    desk.open(xlsx(One=[header, [A, 9, "SGSIN"]], Two=[header, [B, 9, "HKHKG"]]))
    desk.pick(desk.dialog.side.options.combos["sheet"], "T")
    assert not desk.dialog.import_button.isEnabled()
    desk.pick(desk.dialog.side.ports.combos["load_port"], "CNN")
    desk.accept()
    assert desk.cargo == [(B, 9000, 2, 3)]


def test_add_keeps_the_boxes_that_are_there(desk):
    desk.document.open(VoyageFile(read([HEADER, ROWS[0]]).voyage))
    desk.open([HEADER, *ROWS[1:]])
    desk.click(desk.dialog.side.modes[Mode.ADD])
    desk.accept()
    assert desk.cargo == BOXES


def test_a_list_for_other_ports_brings_its_own_route(desk):
    desk.document.open(paper_example())
    desk.open([HEADER, *ROWS])
    assert desk.dialog.side.modes[Mode.NEW].isChecked()
    desk.accept()
    assert (desk.document.voyage.ports[0].code, desk.document.shown_plan) == ("CNSHA", None)
    desk.document.undo_stack.undo()
    assert desk.document.file == paper_example()


def test_clean_pasted_rows_are_added_at_once_and_others_open_the_dialog(desk):
    desk.importer.import_text(text_of(ROWS, "\t"))
    assert (desk.dialog, desk.cargo, desk.document.selection.ids) == (None, BOXES, (A, B, C))
    desk.importer.import_text("X\t9\tCNSHA\tSGSIN\nY\t\tCNSHA\tSGSIN")
    desk.settle()
    assert "1 faulty row" in desk.dialog.status.text()


def test_a_new_route_leaves_the_open_file_behind_until_it_is_undone(desk, tmp_path):
    document, old, new = desk.document, tmp_path / "old.json", tmp_path / "new.json"
    document.open(paper_example(), old)
    desk.open([HEADER, *ROWS])
    assert desk.dialog.draft.choices.mode is Mode.NEW
    desk.accept()
    assert document.path is None and document.modified
    document.mark_saved(new)
    document.undo_stack.undo()
    assert (document.path, document.file) == (old, paper_example())
    document.undo_stack.redo()
    assert document.path == new and not document.modified


def results(desk):
    model = desk.dialog.preview.model
    return [model.index(row, RESULT).data() for row in range(model.rowCount())]


def test_a_voyage_with_cargo_is_updated_in_one_step(desk, qtbot):
    before = VoyageFile(read([HEADER, *ROWS]).voyage)
    desk.document.open(before)
    desk.open([HEADER, [B, 7000, *ROWS[1][2:]], ["X", 9000, "CNSHA", "SGSIN"]])
    assert results(desk) == ["Cancelled", "Changed: weight 6.58 t → 7 t", "Added: 20 ft dry"]
    assert desk.dialog.import_button.text() == "Add 1 box, change 1 box, cancel 1 box"
    views = desk.dialog.preview.views
    tab = [views.tabText(index) for index in range(views.count())].index("Cancelled  1")
    qtbot.mouseClick(views, LEFT, pos=views.tabRect(tab).center())
    assert results(desk) == ["Cancelled"]
    qtbot.keyClick(desk.dialog.import_button, Qt.Key.Key_Return)
    assert desk.cargo == [(B, 7000, 1, 3), BOXES[2], ("X", 9000, 1, 4)]
    desk.document.undo_stack.undo()
    assert desk.document.file == before


def test_a_short_list_of_extras_removes_nothing_unless_asked_and_the_button_says_how_many(desk):
    desk.document.open(VoyageFile(read([HEADER, *ROWS]).voyage))
    desk.open([HEADER, ["X", 9000, "CNSHA", "SGSIN"]])
    button, side = desk.dialog.import_button, desk.dialog.side
    assert button.text() == "Add 1 box"
    desk.click(side.cancel_unlisted)
    assert button.text() == "Add 1 box, cancel 2 boxes"
    desk.click(side.modes[Mode.REPLACE])
    assert button.text() == "Remove 3 boxes, import 1"


def test_a_ship_asks_what_a_type_is_and_remembers_the_answers(desk):
    rows = [["Container", "Weight", "POD", "Type"], [A, 9, "SGSIN", "XZ9"]]
    desk.document.open(VoyageFile(SHIP))
    desk.open(rows)
    desk.pick(desk.dialog.side.ports.combos["load_port"], "CNN")
    assert not desk.dialog.import_button.isEnabled()
    desk.pick(desk.dialog.side.types.combos["XZ9"], "4")
    assert desk.dialog.recap.figures["Types"].text().split() == ["1", "×", "40", "ft", "dry"]
    desk.accept()
    desk.document.undo_stack.undo()
    desk.open(rows)
    desk.accept()
    assert [(box.length, box.load) for box in desk.document.voyage.containers] == [(40, 0), (40, 2)]


def test_a_plug_is_ticked_in_the_preview(desk, qtbot):
    desk.open([HEADER, ROWS[0]])
    box = desk.cell(0, PLUG)
    qtbot.mouseClick(
        desk.dialog.preview.table.viewport(), LEFT, pos=QPoint(box.left() + 10, box.center().y())
    )
    desk.settle()
    desk.accept()
    assert desk.document.voyage.containers[0].reefer


def test_a_warning_about_pasted_rows_names_the_box(desk):
    notices = []
    desk.document.notice.connect(notices.append)
    desk.importer.import_text("CSQU3054384\t9\tCNSHA\tSGSIN")
    assert "check digit is wrong in box CSQU3054384" in notices[0]
