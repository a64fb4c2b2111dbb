from dataclasses import replace
from decimal import Decimal
from unittest.mock import patch

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from stowage_app import read_voyage_file
from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage import Stow
from stowage_app.ui.editor.bay.brushes import Brush
from tests.samples import box, plan_of, ship_voyage, small_ship
from tests.ui.editor.gestures import LEFT, PLAIN, SHIFT, Key, cell, click, enter, press


@pytest.fixture
def ship(editor, document):
    boxes = [box(name, 9, 1, 2, length=40) for name in "AB"]
    voyage = ship_voyage(
        [1, 1], replace(small_ship(2, 6, rows=(2, 1)), guessed=True), boxes, route_guessed=True
    )
    document.open(VoyageFile(voyage, plan_of(voyage, {"A": "0020102", "B": "0020104"})))
    return editor


def paint(panel, brush, start, end):
    click(panel.brushes.buttons[brush])
    first, last = (panel.shape.cell_rect(*each).center().toPoint() for each in (start, end))
    QTest.mousePress(panel.shape, LEFT, PLAIN, first)
    QTest.mouseMove(panel.shape, last)
    QTest.mouseRelease(panel.shape, LEFT, PLAIN, last)


def test_a_40_ft_type_in_a_20_ft_bay_is_a_problem_until_it_is_corrected(editor, document):
    enter(cell(editor.containers.table, 1, "type"), "45G1")
    assert "40 ft long, but the bay takes 20 ft" in editor.problems.list.item(0).text()
    assert editor.problems.list.count() == 1
    enter(cell(editor.containers.table, 1, "type"), "22G1")
    assert editor.problems.heading.text() == "No problems"


def test_every_field_of_a_box_is_typed(ship, document):
    table = ship.containers.table
    entries = {"type": "L5G1", "stow": "deck", "details.dangerous_goods": "3, 6.1", "details": "-18"}
    for field, text in (*entries.items(), ("details.oversize.top", "40")):
        enter(cell(table, 1, field), text)
    edited = document.voyage.by_id["B"]
    assert (edited.length, edited.height_m, edited.stow) == (45, Decimal("2.896"), Stow.DECK)
    assert [goods.imdg_class for goods in edited.details.dangerous_goods] == ["3", "6.1"]
    assert (edited.details.temperature, edited.reefer, edited.on_top) == (-18, True, True)


def test_a_typed_slot_moves_the_box_or_says_why_not(ship, document):
    enter(cell(ship.containers.table, 1, "slot"), "60284")
    assert "0060284 has nothing under it" in ship.containers.messages.text()
    enter(cell(ship.containers.table, 1, "slot"), "60282")
    assert document.undo_stack.undoText() == "Move B to 0060282"
    assert ship.containers.table.model().index(1, 6).data() == "0060282"


def test_fees_and_rules_of_a_ship_are_typed_and_guesses_confirmed(ship, document):
    for field, text in (("cover_fee_cents", "40"), ("cranes", "2"), ("delay_fee_cents", "1.5")):
        enter(cell(ship.route.table, 0, field), text)
    for caption, text in (("Roll fee", "900"), ("On deck (t)", "any")):
        enter(ship.bay.form.fields[caption], text)
    click(ship.bay.guess.button)
    click(ship.route.guess.button)
    voyage, port = document.voyage, document.voyage.port(1)
    assert (port.cover_fee_cents, port.cranes, port.delay_fee_cents) == (4000, 2, 150)
    assert (voyage.rules.roll_fee_cents, voyage.rules.deck_weight_tolerance_kg) == (90_000, None)
    assert not (voyage.ship.guessed or voyage.route_guessed or ship.bay.guess.isVisible())
    assert document.plan.total_fee_cents >= 4000


def test_a_bay_is_painted_mirrored_and_copied_and_the_ship_saved(ship, document, tmp_path):
    panel, path = ship.bay, tmp_path / "ship.json"
    click(panel.bar.aft)
    paint(panel, Brush.SLOTS, (4, 82), (4, 84))
    paint(panel, Brush.PLUGS, (4, 82), (2, 82))
    panel.brushes.value.setText("70")
    paint(panel, Brush.LIMIT, (4, 84), (4, 84))
    click(panel.brushes.buttons[Brush.LONG])
    panel.shape.setFocus()
    for key, modifier in [(Key.Key_Right, PLAIN), *[(Key.Key_Up, SHIFT)] * 8, (Key.Key_Space, PLAIN)]:
        press(key, modifier)
    panel.bar.mirror.menu().actions()[0].trigger()
    click(panel.bar.copy)
    outer = next(stack for stack in document.voyage.ship.bays[2].stacks if stack.row == 3)
    assert (outer.tiers, outer.plugs, outer.max_weight_kg, outer.first_tier_45) == (2, (82,), 70_000, 82)
    assert panel.bar.bays.currentText() == "Bay 10" and document.plan is not None
    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(path), "")):
        panel.bar.more.menu().actions()[1].trigger()
    saved = read_voyage_file(path).voyage
    assert (saved.ship, saved.containers) == (document.voyage.ship, ())


def test_a_lone_bay_becomes_a_ship_and_undo_brings_it_back(editor, document):
    editor.bay.ship_button.click()
    assert (editor.bay.windowTitle(), editor.route.table.model().columnCount()) == ("Ship", 7)
    document.undo_stack.undo()
    assert (editor.bay.windowTitle(), editor.route.table.model().columnCount()) == ("Bay", 4)
