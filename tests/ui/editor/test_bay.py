from decimal import Decimal

import pytest
from PySide6.QtTest import QTest

from stowage_app.model.voyage import Rules, Stack
from tests.ui.editor.gestures import CTRL, LEFT, PLAIN, Key, cell, click, enter, press, type_text


def test_all_stacks_are_set_at_once(editor, document):
    fields = editor.bay.form.fields
    assert fields["Tiers"].lineEdit().placeholderText() == "varies"
    for caption, text in (("Stacks", "4"), ("Tiers", "5"), ("Limit (t)", "90.5"), ("Plugs", "1")):
        enter(fields[caption], text)
    press(Key.Key_Up)
    assert document.voyage.bay.stacks == (Stack(5, 90_500, plugs=2),) * 4
    enter(fields["Limit (t)"], "")
    assert {stack.max_weight_kg for stack in document.voyage.bay.stacks} == {None}


def test_the_shape_follows_the_typing_and_escape_takes_it_back(editor, document):
    click(editor.bay.form.fields["Stacks"])
    press(Key.Key_A, CTRL)
    type_text("12")
    assert (len(editor.bay.shape.bay.stacks), document.undo_stack.count()) == (12, 0)
    press(Key.Key_Escape)
    press(Key.Key_Tab)
    assert (len(editor.bay.shape.bay.stacks), document.undo_stack.count()) == (3, 0)


@pytest.mark.parametrize(
    ("caption", "text", "words"),
    [
        ("Stacks", "401", "the limit is 400 stacks"),
        ("Tiers", "31", "from 0 to 30"),
        ("Row pitch (m)", "0", "above 0"),
    ],
)
def test_a_limit_is_refused_by_name(editor, document, caption, text, words):
    enter(editor.bay.form.fields[caption], text)
    assert words in editor.bay.messages.text()
    assert editor.bay.form.fields[caption].text() != text
    assert document.undo_stack.count() == 0


def test_one_stack_is_edited_copied_and_removed(editor, document):
    for field, text in (("tiers", "4"), ("base", "1"), ("max_weight_kg", "60"), ("plugs", "2")):
        enter(cell(editor.bay.table, 0, field), text)
    click(editor.bay.add_button)
    assert document.voyage.bay.stacks[:3] == (Stack(4, 60_000, 1, 2),) * 2 + (Stack(2, plugs=1),)
    press(Key.Key_Delete)
    assert len(document.voyage.bay.stacks) == 3


@pytest.mark.parametrize(("start", "end", "shaped"), [(2, 3, Stack(4)), (0, 1, Stack(2, base=1))])
def test_a_stack_is_reshaped_by_dragging_an_end(editor, document, start, end, shaped):
    shape = editor.bay.shape
    begin, finish = (shape.cell_rect(1, 2 + 2 * level).center().toPoint() for level in (start, end))
    QTest.mousePress(shape, LEFT, PLAIN, begin)
    QTest.mouseMove(shape, finish)
    QTest.mouseRelease(shape, LEFT, PLAIN, finish)
    assert document.voyage.bay.stacks[2] == shaped
    assert (editor.bay.table.selected_rows(), document.undo_stack.count()) == ([2], 1)


def test_rules_and_particulars(editor, document):
    fields = editor.bay.form.fields
    entries = {"Tolerance (t)": "2.5", "Moment (t·m)": "1,200", "Bay number": "22", "Row pitch (m)": "2,438"}
    for caption, text in entries.items():
        enter(fields[caption], text)
    assert document.voyage.rules == Rules(2500, Decimal(1200))
    for caption in ("Weight order", "Box length", "Hold or deck"):
        QTest.keyClick(fields[caption], Key.Key_Down)
    bay = document.voyage.bay
    assert (bay.length, bay.number, bay.first_tier, bay.row_pitch_m) == (40, 22, 82, Decimal("2.438"))
    assert document.voyage.rules.weight_tolerance_kg is None
    assert not fields["Tolerance (t)"].isEnabled()
