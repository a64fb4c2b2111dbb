from decimal import Decimal
from pathlib import Path

import pytest

from stowage_app.bench.cases import Case
from stowage_app.bench.comparison import Comparison
from stowage_app.bench.measure import Ending, Measurement, Setup
from stowage_app.bench.reference import Reference, read_references
from stowage_app.bench.table import Proved, ResultTable
from stowage_app.model.errors import StowageError
from tests.samples import voyage_of

SETUP = Setup("auto", 5, 2, 0)


def solved(fee, bound=0):
    return Measurement(
        Ending.PROVED if fee == bound else Ending.SOLVED, 2.0, fee * 100, fee, bound * 100, 0.5
    )


def compared(*rows):
    """Each row is the number of ports, the reference and the measurement."""
    cases = [
        Case(f"v{n}", voyage_of([1] * ports, [1], []), known) for n, (ports, known, _) in enumerate(rows)
    ]
    return Comparison(cases, {SETUP: [run for _, _, run in rows]})


def test_results_are_counted_against_proven_and_open_references():
    comparison = compared(
        (4, Reference(300, True), solved(3, bound=3)),
        (4, Reference(300, True), solved(4)),
        (4, Reference(None, True), Measurement(Ending.NO_PLAN_EXISTS, 2.0)),
        (6, Reference(900, False), solved(7)),
        (6, Reference(900, False), solved(9)),
        (6, Reference(900, False), Measurement(Ending.NONE_FOUND, 2.0)),
    )
    figures = dict(comparison.summary().rows)
    assert figures["Proven optima reached"] == "2 of 3"
    assert [figures[f"Open cases {word}"] for word in ("improved", "equal", "worse")] == ["1 of 3", 1, 1]
    assert (figures["With a valid plan"], figures["Total fee"], figures["Proved optimal"]) == (4, 23, 1)
    assert comparison.by_ports().rows == [["auto", 3.5, 8, 5.75], ["reference", 3, 9, Decimal("6.6")]]
    assert comparison.bugs() == []


@pytest.mark.parametrize(
    ("known", "run", "words"),
    [
        (Reference(300, True), solved(2), "below the proven optimum of 3"),
        (Reference(300, False), solved(5, bound=4), "lower bound, 4, is above the known fee of 3"),
        (Reference(None, True), solved(2), "the reference says that none exists"),
        (Reference(300, False), Measurement(Ending.NO_PLAN_EXISTS, 1.0), "one is known at 3"),
        (None, Measurement(Ending.INVALID, 1.0), "fails the checker"),
    ],
)
def test_an_impossible_result_is_a_bug(known, run, words):
    [bug] = compared((4, known, run)).bugs()
    assert words in bug


def test_references_are_matched_by_the_end_of_the_path(tmp_path):
    for name in ("best.json", "optima.json"):
        (tmp_path / name).write_text('{"a/n1": 49.5, "n1": 7, "b/n2": null}')
    best = read_references(tmp_path / "best.json")
    assert best.of(Path("x/a/n1.json")) == Reference(4950, False)
    assert best.of(Path("x/b/n1.json")) == Reference(700, False)
    assert best.of(Path("x/b/n2.json")) == Reference(None, True)
    assert best.of(Path("x/a/n2.json")) is None
    assert read_references(tmp_path / "optima.json").of(Path("n1.json")) == Reference(700, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "first line"), ("file,shifts\na,1\nb,many", "line 3"), ('{"a": -1}', '"a"'), ("[1]", "object")],
)
def test_a_faulty_reference_file_names_the_place(tmp_path, text, message):
    (tmp_path / "known").write_text(text)
    with pytest.raises(StowageError, match=message):
        read_references(tmp_path / "known")


def test_names_stay_text_and_figures_stay_numbers():
    table = ResultTable("T", ["name", "fee"], [["=a|<b>", Proved(Decimal("49.5"))]])
    assert table.csv().splitlines()[1] == "'=a|<b>,49.5"
    assert r"| =a\|\<b> | **49.5** |" in table.markdown()
