from tests.ui.editor.gestures import cell, click, enter


def click_problem(editor, line):
    problems = editor.problems.list
    click((problems.viewport(), problems.visualItemRect(problems.item(line)).center()))


def test_a_problem_leads_to_its_cell_through_the_filter(editor, qtbot):
    table = editor.containers.table
    enter(cell(table, 4, "discharge"), "P1")
    enter(editor.containers.filter, "dry")
    assert editor.problems.windowTitle() == "Problems (1)"
    with qtbot.waitSignal(editor.reveal_requested) as revealed:
        click_problem(editor, 0)
    assert revealed.args == ["containers"]
    assert (table.currentIndex().row(), table.currentIndex().column(), table.selected_rows()) == (4, 4, [4])


def test_a_leg_over_capacity_leads_to_its_call(editor):
    enter(editor.bay.form.fields["Plugs"], "0")
    click_problem(editor, 1)
    assert editor.route.table.selected_rows() == [1]
    assert "Leaving P2 the bay must hold 1 reefer" in editor.route.messages.text()


def test_a_remedy_mends_its_problems(editor, document):
    enter(cell(editor.containers.table, 1, "load"), "On board")
    click(editor.problems.remedy_buttons[0])
    assert document.voyage.arrival == (("A10",), ("A9",), ())
    assert editor.problems.heading.text() == "No problems"


def test_all_faulty_boxes_are_selected_for_one_edit(editor, document):
    click(cell(editor.route.table, 0, "code"))
    click(editor.route.later_button)
    click(editor.route.later_button)
    click(editor.problems.select_button)
    assert document.selection.ids == ("A9", "C", "D")
