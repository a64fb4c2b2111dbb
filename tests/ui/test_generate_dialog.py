import pytest
from PySide6.QtCore import Qt, QTimer

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe, paper_recipe
from stowage_app.ui.generating.dialog import GenerateDialog, ask_for_generated_voyage


@pytest.fixture
def dialog(qtbot):
    made = GenerateDialog()
    qtbot.addWidget(made)
    made.show()
    return made


def type_into(qtbot, field, text):
    field.selectAll()
    qtbot.keyClicks(field, text)


def test_a_preset_keeps_the_seed_and_gives_the_papers_size(dialog, qtbot):
    type_into(qtbot, dialog.form.fields["seed"], "7")
    qtbot.keyClick(dialog.preset, Qt.Key.Key_Down)
    assert dialog.summary.text().startswith("42 boxes over 8 ports")
    with qtbot.waitSignal(dialog.accepted):
        qtbot.mouseClick(dialog.generate_button, Qt.MouseButton.LeftButton)
    assert dialog.voyage == generate_voyage(paper_recipe(42, seed=7))


def test_what_was_just_typed_is_generated(dialog, qtbot):
    type_into(qtbot, dialog.form.fields["tiers"], "3")
    type_into(qtbot, dialog.form.fields["heaviest_kg"], "20")
    qtbot.mouseClick(dialog.generate_button, Qt.MouseButton.LeftButton)
    assert dialog.voyage == generate_voyage(Recipe(tiers=3, heaviest_kg=20_000))
    assert dialog.preset.currentIndex() == -1


def test_a_fault_is_shown_until_it_is_mended(dialog, qtbot):
    type_into(qtbot, dialog.form.fees, "10, 20, 30")
    qtbot.mouseClick(dialog.generate_button, Qt.MouseButton.LeftButton)
    assert dialog.isVisible() and not dialog.generate_button.isEnabled()
    assert dialog.summary.text() == "8 ports need 8 fees, not 3."
    type_into(qtbot, dialog.form.fields["ports"], "3")
    qtbot.waitUntil(dialog.generate_button.isEnabled)


@pytest.mark.parametrize(("key", "recipe"), [(Qt.Key.Key_Return, Recipe()), (Qt.Key.Key_Escape, None)])
def test_enter_generates_and_escape_cancels(qapp, qtbot, key, recipe):
    QTimer.singleShot(0, lambda: qtbot.keyClick(qapp.activeModalWidget(), key))
    assert ask_for_generated_voyage(None) == (recipe and generate_voyage(recipe))
