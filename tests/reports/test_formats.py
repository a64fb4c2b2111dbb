from dataclasses import replace

import pytest

from stowage_app import StowageError, VoyageFile
from stowage_app.model.errors import Cancelled
from stowage_app.reports.formats import FORMATS, Options, export
from tests.reports.exports import exported, full_bay
from tests.samples import paper_example


def options_for(suffix):
    return Options(call=1 if suffix == ".edi" else None)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_cancelled_export_keeps_the_old_file_and_leaves_nothing_behind(qapp, tmp_path, suffix):
    path = tmp_path / f"plan{suffix}"
    path.write_text("old")

    def cancel_midway(share):
        if share > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        export(paper_example(), path, options_for(suffix), cancel_midway)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "old")]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_voyage_with_no_cargo_exports_with_rising_progress(qapp, tmp_path, suffix):
    file, shares = full_bay(1, 1), []
    plan = replace(file.plan, departures=(((),),))
    empty = VoyageFile(replace(file.voyage, containers=()), plan)
    export(empty, tmp_path / f"PLAN{suffix.upper()}", options_for(suffix), shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert next(tmp_path.iterdir()).stat().st_size > 0


def test_a_plan_that_breaks_a_rule_is_refused(tmp_path):
    file = paper_example()
    upside_down = tuple(tuple(ids[::-1] for ids in stowage) for stowage in file.plan.departures)
    with pytest.raises(StowageError, match="above the lighter"):
        exported(replace(file, plan=replace(file.plan, departures=upside_down)), tmp_path / "plan.csv")
    assert not any(tmp_path.iterdir())


def test_a_misstated_fee_is_refused(tmp_path):
    file = paper_example()
    with pytest.raises(StowageError, match="but costs 95"):
        exported(replace(file, plan=replace(file.plan, total_fee_cents=100)), tmp_path / "plan.csv")


@pytest.mark.parametrize(
    ("name", "call", "message"),
    [
        ("plan.docx", None, r"end its name in \.pdf"),
        ("nowhere/plan.csv", None, "no such file or folder"),
        ("plan.pdf", 5, "There is no call 5"),
        ("plan.png", 4, "no departure"),
        ("plan.xlsx", 2, "always holds the whole voyage"),
    ],
)
def test_an_impossible_request_is_named(qapp, tmp_path, name, call, message):
    with pytest.raises(StowageError, match=message):
        exported(paper_example(), tmp_path / name, call=call)
