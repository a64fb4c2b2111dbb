import re

import pytest
from PySide6.QtWidgets import QApplication

from stowage_app.model.errors import StowageError
from stowage_app.model.voyage_edits.containers import change_containers
from tests.ui.editor.gestures import CTRL, SHIFT, Key, cell, click, column, press

HEADER = "Container\tType\tWeight (t)\tPOL\tPOD\tReefer\tNote\r\n"


@pytest.fixture
def lists(editor):
    sent = []
    editor.paste_requested.connect(sent.append)
    yield sent
    QApplication.clipboard().clear()


def paste(text):
    QApplication.clipboard().setText(text)
    press(Key.Key_V, CTRL)


def test_copied_text_stays_text_in_a_spreadsheet_and_returns_unchanged(editor, document, lists):
    document.edit_voyage("", change_containers(document.voyage, [0], id="007", type="<b>", note="=1+1"))
    click(cell(editor.containers.table, 0, "id"))
    press(Key.Key_C, CTRL)
    data = QApplication.clipboard().mimeData()
    as_text = re.findall(r'<td [^>]*mso-number-format:"\\@"[^>]*>(.*?)</td>', data.html())
    assert as_text == ["007", "&lt;b&gt;", "On board", "P4", "", "=1+1"]
    assert data.text() == HEADER + "007\t<b>\t20\tOn board\tP4\t\t'=1+1\r\n"
    press(Key.Key_V, CTRL)
    assert lists == [HEADER + "007\t<b>\t20\tOn board\tP4\t\t=1+1\r\n"]


def test_cut_copies_and_deletes(editor, document, lists):
    click(cell(editor.containers.table, 2, "id"))
    press(Key.Key_X, CTRL)
    assert QApplication.clipboard().text() == HEADER + "C\t\t15\tP1\tP3\tYes\t\r\n"
    assert "C" not in document.voyage.by_id


def test_a_block_edits_the_cells_it_covers_in_one_step(editor, document, lists):
    click(cell(editor.containers.table, 1, "weight_kg"))
    paste("11,25\tP2\tP4\r\n24500\tp1\t2\r\n")
    trips = [(box.weight_kg, box.load, box.discharge) for box in document.voyage.containers[1:4]]
    assert trips == [(11_250, 2, 4), (24_500, 1, 2), (12_000, 1, 3)]
    assert (document.undo_stack.count(), lists) == (1, [])


def test_one_cell_fills_the_selection(editor, document, lists):
    click(cell(editor.containers.table, 0, "note"))
    click(cell(editor.containers.table, 1, "note"), SHIFT)
    paste('"late, wet,\nand ""heavy"""\r\n')
    assert column(document, "note")[:3] == ['late, wet,\nand "heavy"'] * 2 + [""]


@pytest.mark.parametrize("field", ["id", "weight_kg", "type"])
@pytest.mark.parametrize(
    "text", ["X\t9\tP1\tP2\n", "X,9,P1,P2\nY,8,P1,P3\n", "Weight\tPOL\tPOD\n9\tP1\tP2\n"]
)
def test_whole_rows_and_lists_go_to_the_list_reader(editor, document, lists, text, field):
    click(cell(editor.containers.table, 1, field))
    paste(text)
    assert (lists, document.undo_stack.count()) == ([text], 0)


@pytest.mark.parametrize(
    ("text", "words"),
    [("9\nheavy\n", "E: A box's weight"), ("1\n2\n3\n", "3 rows, and the table has 2")],
)
def test_a_block_that_does_not_fit_changes_nothing(editor, document, lists, text, words):
    click(cell(editor.containers.table, 3, "weight_kg"))
    QApplication.clipboard().setText(text)
    with pytest.raises(StowageError, match=words):
        editor.containers.box_actions.paste()
    assert (lists, document.undo_stack.count()) == ([], 0)
