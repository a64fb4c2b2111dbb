from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app.ui.document import Document
from tests.samples import box, paper_example

EDITS = [
    lambda document: document.edit_voyage(
        "Rename", replace(document.voyage, name=document.voyage.name + "!")
    ),
    lambda document: document.edit_voyage(
        "Drop", replace(document.voyage, containers=document.voyage.containers[1:])
    ),
    lambda document: document.edit_voyage(
        "Add", replace(document.voyage, containers=(*document.voyage.containers, box("NEW", 5, 1, 2)))
    ),
    lambda document: document.edit_plan("Clear", None),
    lambda document: document.edit_plan("Solve", paper_example().plan, paper_example().voyage),
]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.sampled_from(EDITS), max_size=8))
def test_any_edits_undone_restore_the_document(qapp, edits):
    document = Document(paper_example())
    for edit in edits:
        edit(document)
    last = document.file
    document.undo_stack.setIndex(0)
    assert document.file == paper_example() and not document.modified
    document.undo_stack.setIndex(document.undo_stack.count())
    assert document.file == last


def test_an_outdated_plan_stays_on_show(qapp):
    document = Document(paper_example())
    EDITS[2](document)
    assert document.stale and document.plan is None
    assert (document.shown_voyage, document.shown_plan) == (paper_example().voyage, paper_example().plan)
