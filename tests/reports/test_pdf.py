import re
from dataclasses import replace
from datetime import datetime
from math import hypot
from unicodedata import normalize

import pypdf
import pytest

from stowage_app import VoyageFile, read_voyage_file
from stowage_app.assets import EXAMPLES
from stowage_app.drawing.palette import port_letters
from stowage_app.model.changes import changes_between
from stowage_app.model.history import issue
from stowage_app.reports.formats import Part
from stowage_app.reports.pdf.changes import write_changes_pdf
from tests.reports.exports import NOTICES, awkward_plan, exported, full_bay, small_ship_plan
from tests.samples import box, paper_example, plan_of, ship_voyage, small_ship

pytestmark = pytest.mark.usefixtures("qapp")


def page_texts(path):
    """With ligatures spelt out."""
    return [" ".join(normalize("NFKC", page.extract_text()).split()) for page in pypdf.PdfReader(path).pages]


def smallest_points(page):
    """The size in print of the smallest text. Qt sets its font anew for each piece of text."""
    scales, sizes = [1.0], []
    for operands, operator in page.get_contents().operations:
        if operator == b"q":
            scales.append(scales[-1])
        elif operator == b"Q":
            scales.pop()
        elif operator == b"cm":
            scales[-1] *= hypot(*map(float, operands[2:4]))
        elif operator == b"Tf":
            sizes.append(float(operands[1]) * scales[-1])
    return min(sizes)


@pytest.fixture(scope="module")
def ship_call(qapp, tmp_path_factory):
    file = issue(small_ship_plan(), datetime(2026, 3, 4, 5, 6), "after the late list")
    return exported(file, tmp_path_factory.mktemp("pdf") / "plan.pdf", call=2)


def test_a_ships_call_has_an_a3_general_plan_lists_and_a_page_for_each_worked_bay(ship_call):
    general, *rest = page_texts(ship_call)
    size = pypdf.PdfReader(ship_call).pages[0].mediabox
    assert (size.width, size.height) == (1191, 842)
    assert all(text in general for text in ("General plan on leaving", "01 (02)", "13 (14)", "Planner: name"))
    bays = [page for page in rest if "seen from aft" in page]
    assert [re.search(r"Bay (\d+), seen", page)[1] for page in bays] == ["02", "10"]
    assert "Discharge 01 (02): 2 boxes" in bays[0]
    assert "LATE0000006" in bays[1].replace(" ", "")


@pytest.mark.parametrize(
    "line",
    [
        "1 restow at 20 + 1 cover at 5 = 25 USD",
        "Revision 1: after the late list",
        "P3 2 1 1 0 4 6 44.5 1 1 1 0",
        "4 moves, 2 cranes. The long crane, dark, has 3 moves in bay 02.",
        "ONCO0000002 42G1 12.5 P3 0020182 0020182 it stands on hatch cover A",
        "0020202 UNDR0000001 42G1 20.0 On board",
        "Bay 02 Cover A off",
        "0100182 LATE0000006 45G1 15.0 P3",
        "0150282 AFTT0000004 20 8.0 P1 P3 -18 °C",
        "0020182 ONCO0000002 42G1 12.5 XXOLD P3 3 1263 II 23 C Paint",
    ],
)
def test_the_summary_and_the_lists_say(ship_call, line):
    assert line in " ".join(page_texts(ship_call))


def test_every_page_has_the_revision_the_date_and_the_notices(ship_call):
    for page in page_texts(ship_call):
        assert all(text in page for text in ("Revision 1 of 2026-03-04 05:06", "Printed 2", *NOTICES))


def test_a_box_left_ashore_is_listed_with_the_reason_in_a_plan_that_is_not_issued(tmp_path):
    path = exported(small_ship_plan(), tmp_path / "plan.pdf", call=1, parts=frozenset({Part.LISTS}))
    (page,) = page_texts(path)
    assert "ROLL0000005 L5G1 30.0 P3 no 45 ft slot" in page
    assert "Not issued" in page


def test_nothing_is_under_seven_points(ship_call, tmp_path):
    crowded = exported(full_bay(24, 16), tmp_path / "bay.pdf", call=1, parts=frozenset({Part.BAYS}))
    pages = [*pypdf.PdfReader(ship_call).pages, pypdf.PdfReader(crowded).pages[0]]
    assert [round(smallest_points(page), 2) for page in pages] == [7] * len(pages)


def test_a_hull_is_reported_as_a_planning_check(tmp_path):
    file = read_voyage_file(EXAMPLES / "feeder.json")
    text = " ".join(
        page_texts(exported(file, tmp_path / "plan.pdf", call=1, parts=frozenset({Part.SUMMARY})))
    )
    assert re.search(r"GM \d\.\d\d m at least", text)
    assert "not an approved stability calculation" in text


def test_a_lone_bay_has_a_summary_first_and_then_each_call(tmp_path):
    summary, *pages = page_texts(exported(paper_example(), tmp_path / "plan.pdf"))
    assert "95 RMB" in summary
    assert "3 P3 5 4 2 40.00 80.00" in summary
    assert "010108 010108 it blocks 12" in summary
    assert list(dict.fromkeys(page[page.index("Call ") :][:10] for page in pages)) == [
        f"Call {call}: P{call}" for call in (1, 2, 3, 4)
    ]
    second = " ".join(page for page in pages if "Call 2: P2" in page)
    for text in ("Arrival: 12 boxes", "Departure: 11 boxes", "1 restow at 15 = 15 RMB", "Planner: name"):
        assert text in second


def test_markup_is_printed_as_typed(tmp_path):
    assert "</script><img src=x" in page_texts(exported(awkward_plan(), tmp_path / "plan.pdf", call=1))[0]


def test_a_wide_bay_is_cut_into_strips_and_a_long_list_loses_no_move(tmp_path):
    file = full_bay(30, 5)
    text = " ".join(page_texts(exported(file, tmp_path / "plan.pdf", call=1)))
    strips = re.findall(r"rows (\d+) to (\d+)", text)
    assert (strips[0][0], strips[-1][1]) == ("30", "29")
    assert [int(number) for number in re.findall(r"(\d+) \d{6} B", text)] == list(range(1, 151))
    assert sorted(re.findall(r"B\d+x\d", text)) == sorted(2 * list(file.voyage.by_id))


def test_what_changed_is_listed_box_by_box(tmp_path):
    old = small_ship_plan()
    stows = {"FORE0000003": "0130282", "AFTT0000004": "0150282"}, {"LATE0000006": "0100282"}
    new = replace(old, plan=plan_of(old.voyage, *stows, rolled=old.plan.rolled))
    changes, path = changes_between(old, new), tmp_path / "changes.pdf"
    write_changes_pdf(new.voyage, changes, "Revision 1 to now", path, lambda share: None)
    (page,) = page_texts(path)
    assert all(text in page for text in ("Revision 1 to now", "LATE0000006 Moved 0100182 0100282", *NOTICES))


def test_a_large_ship_keeps_a_letter_in_every_box_on_one_sheet(tmp_path):
    ship = small_ship(*range(2, 90, 4), rows=range(1, 23), tiers=9)
    boxes = [box(f"B{row}", 10, 0, 2, length=20) for row in range(1, 23)]
    voyage = ship_voyage([1, 1], ship, boxes, {f"B{row}": f"043{row:02d}82" for row in range(1, 23)})
    file, only = VoyageFile(voyage, plan_of(voyage)), frozenset({Part.GENERAL_PLAN})
    (page,) = page_texts(exported(file, tmp_path / "plan.pdf", call=1, parts=only))
    assert port_letters(voyage)[2] * 22 in page.replace(" ", "")
