import re
from unicodedata import normalize

import pypdf
import pytest

from tests.reports.exports import awkward_plan, exported, full_bay
from tests.samples import paper_example

pytestmark = pytest.mark.usefixtures("qapp")


def page_texts(path):
    """With ligatures spelt out."""
    return [" ".join(normalize("NFKC", page.extract_text()).split()) for page in pypdf.PdfReader(path).pages]


def test_a_summary_comes_first_and_then_each_call(tmp_path):
    summary, *calls = page_texts(exported(paper_example(), tmp_path / "plan.pdf"))
    assert "95 RMB" in summary
    assert "3 P3 5 4 2 40.00 80.00" in summary
    assert "P2 1 010108 010108 P3 it blocks 12 15 RMB" in summary
    assert [page[:10] for page in calls] == [f"Call {call}: P{call}" for call in (1, 2, 3, 4)]
    for text in ("Arrival: 12 boxes", "Departure: 11 boxes", "2 Restow off 010108 1", "Page 3 of 5"):
        assert text in calls[1]


def test_one_call_alone(tmp_path):
    (page,) = page_texts(exported(paper_example(), tmp_path / "plan.pdf", call=3))
    assert "2 restows at 40 RMB = 80 RMB" in page


def test_markup_is_printed_as_typed(tmp_path):
    assert "</script><img src=x" in page_texts(exported(awkward_plan(), tmp_path / "plan.pdf"))[0]


def test_a_wide_bay_is_cut_into_strips_and_a_long_list_loses_no_move(tmp_path):
    file = full_bay(30, 5)
    text = " ".join(page_texts(exported(file, tmp_path / "plan.pdf", call=1)))
    assert re.findall(r"rows \d+ to \d+", text) == ["rows 30 to 02", "rows 01 to 29"]
    assert [int(number) for number in re.findall(r"(\d+) Load \d{6}", text)] == list(range(1, 151))
    assert sorted(re.findall(r"B\d+x\d", text)) == sorted(2 * list(file.voyage.by_id))
