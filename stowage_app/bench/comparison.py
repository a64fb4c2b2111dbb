"""A benchmark's measurements set against the reference results."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from stowage_app.bench.cases import Case
from stowage_app.bench.measure import Ending, Measurement, Setup
from stowage_app.bench.reference import Reference
from stowage_app.bench.table import Cell, Proved, ResultTable, rounded
from stowage_app.model.units import amount, format_money


@dataclass(frozen=True)
class Comparison:
    """`runs` has, for each setup, one measurement for each case."""

    cases: Sequence[Case]
    runs: Mapping[Setup, Sequence[Measurement]]

    def summary(self) -> ResultTable:
        columns = [self._figures(setup, runs) for setup, runs in self.runs.items()]
        rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
        header = ["", *(", ".join(setup.words) for setup in self.runs)]
        return ResultTable(
            "Summary", header, rows, "Fees and first plans cover the voyages that have a plan."
        )

    def by_ports(self) -> ResultTable:
        sizes = [len(case.voyage.ports) for case in self.cases]
        groups = sorted(set(sizes))
        fees = {self._label(setup): [run.fee_cents for run in runs] for setup, runs in self.runs.items()}
        if any(case.reference and not case.reference.counts_restows for case in self.cases):
            fees["reference"] = [case.reference.fee_cents if case.reference else None for case in self.cases]
        rows: list[list[Cell]] = []
        for label, column in fees.items():
            sized = list(zip(sizes, column, strict=True))
            means = [_mean_fee(fee for size, fee in sized if size == group) for group in groups]
            rows.append([label, *means, _mean_fee(column)])
        return ResultTable("Mean fee by number of ports", ["ports", *map(str, groups), "all"], rows)

    def by_case(self, title: str = "Fee and time by voyage") -> ResultTable:
        header = ["voyage", *(["reference"] if self._has_references else [])]
        more = _SHIP_COLUMNS if self._has_ships else {}
        for setup in self.runs:
            header += [f"{self._label(setup)} {title}" for title in ("fee", *more, "s")]
        rows = []
        for index, case in enumerate(self.cases):
            row = [case.name, *([_reference_cell(case.reference)] if self._has_references else [])]
            for runs in self.runs.values():
                run = runs[index]
                cells = ["" if run.fee_cents is None else cell(run, case.reference) for cell in more.values()]
                row += [_fee_cell(run), *cells, rounded(run.seconds)]
            rows.append(row)
        return ResultTable(title, header, rows, "A fee in bold is proved to be the lowest.")

    def bugs(self) -> list[str]:
        """Results that cannot be true if the checker and the reference are right."""
        return [
            f"{case.name} ({', '.join(setup.words)}): {text}"
            for setup, runs in self.runs.items()
            for case, run in zip(self.cases, runs, strict=True)
            for text in _contradictions(run, case.reference)
        ]

    @property
    def _has_references(self) -> bool:
        return any(case.reference for case in self.cases)

    @property
    def _has_ships(self) -> bool:
        return any(case.voyage.ship for case in self.cases)

    def _label(self, setup: Setup) -> str:
        return setup.label_among(list(self.runs))

    def _figures(self, setup: Setup, runs: Sequence[Measurement]) -> dict[str, Cell]:
        first_plans = [run.first_plan_seconds for run in runs if run.first_plan_seconds is not None]
        return {
            "Voyages": len(runs),
            "With a valid plan": sum(run.fee_cents is not None for run in runs),
            "Total fee": amount(sum(run.fee_cents or 0 for run in runs)),
            "Total restows": sum(run.restows or 0 for run in runs),
            **({"Boxes left ashore": sum(run.ashore for run in runs)} if self._has_ships else {}),
            "Total lower bound": amount(sum(run.lower_bound_cents for run in runs)),
            "Mean fee": _mean_fee(run.fee_cents for run in runs),
            **(self._standing(runs) if self._has_references else {}),
            "Proved optimal": sum(run.ending is Ending.PROVED for run in runs),
            "Mean time to first plan (s)": rounded(fmean(first_plans), 3) if first_plans else "",
            "Longest time to first plan (s)": rounded(max(first_plans), 3) if first_plans else "",
            "Mean time (s)": rounded(fmean(run.seconds for run in runs)),
            "Longest overrun (s)": rounded(max(0, *(run.seconds - setup.time_limit for run in runs))),
            "Peak memory (MB)": max(run.peak_mb or 0 for run in runs) or "",
        }

    def _standing(self, runs: Sequence[Measurement]) -> dict[str, Cell]:
        pairs = [(run, case.reference) for case, run in zip(self.cases, runs, strict=True) if case.reference]
        proven = Counter(_verdict(run, known) for run, known in pairs if known.proven)
        still_open = Counter(_verdict(run, known) for run, known in pairs if not known.proven)
        ratios = [ratio for run, known in pairs if (ratio := _ratio(run, known)) is not None]
        return {
            "Voyages with a reference": len(pairs),
            "Reference total": amount(sum(known.fee_cents or 0 for _, known in pairs)),
            "Mean ratio to the reference": rounded(fmean(ratios), 3) if ratios else "",
            "Proven optima reached": f"{proven['equal']} of {proven.total()}",
            "Below a proven optimum (a bug)": proven["better"],
            "Open cases improved": f"{still_open['better']} of {still_open.total()}",
            "Open cases equal": still_open["equal"],
            "Open cases worse": still_open["worse"],
        }


def _figure_cents(run: Measurement, known: Reference) -> int:
    return 100 * (run.restows or 0) if known.counts_restows else run.fee_cents or 0


def _ratio(run: Measurement, known: Reference | None) -> float | None:
    if known is None or not known.fee_cents or run.fee_cents is None:
        return None
    return _figure_cents(run, known) / known.fee_cents


_SHIP_COLUMNS: dict[str, Callable[[Measurement, Reference | None], Cell]] = {
    "ratio": lambda run, known: "" if (ratio := _ratio(run, known)) is None else rounded(ratio, 3),
    "restows": lambda run, _: run.restows or 0,
    "ashore": lambda run, _: run.ashore,
    "bound": lambda run, _: amount(run.lower_bound_cents),
    "first plan s": lambda run, _: rounded(run.first_plan_seconds or 0),
}


def _verdict(run: Measurement, known: Reference) -> str:
    if run.fee_cents is None:
        return "equal" if known.fee_cents is None and run.ending is Ending.NO_PLAN_EXISTS else "worse"
    if known.fee_cents is None or _figure_cents(run, known) < known.fee_cents:
        return "better"
    return "equal" if _figure_cents(run, known) == known.fee_cents else "worse"


def _contradictions(run: Measurement, known: Reference | None) -> Iterator[str]:
    if run.ending is Ending.INVALID:
        yield "the plan fails the checker"
    if known is None or known.counts_restows:
        return
    if known.fee_cents is None:
        if run.fee_cents is not None:
            yield "it has a plan, but the reference says that none exists"
        return
    fee = format_money(known.fee_cents)
    if known.proven and _verdict(run, known) == "better":
        yield f"its fee, {format_money(run.fee_cents or 0)}, is below the proven optimum of {fee}"
    if run.lower_bound_cents > known.fee_cents:
        yield f"its lower bound, {format_money(run.lower_bound_cents)}, is above the known fee of {fee}"
    if run.ending is Ending.NO_PLAN_EXISTS:
        yield f"it says that no plan exists, but one is known at {fee}"


def _mean_fee(fees_cents: Iterable[int | None]) -> Cell:
    known = [fee for fee in fees_cents if fee is not None]
    return rounded(amount(sum(known)) / len(known)) if known else ""


def _fee_cell(run: Measurement) -> Cell:
    if run.fee_cents is None:
        return run.ending
    return Proved(amount(run.fee_cents)) if run.ending is Ending.PROVED else amount(run.fee_cents)


def _reference_cell(known: Reference | None) -> Cell:
    if known is None:
        return ""
    if known.fee_cents is None:
        return Ending.NO_PLAN_EXISTS
    return Proved(amount(known.fee_cents)) if known.proven else amount(known.fee_cents)
