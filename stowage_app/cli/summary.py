"""A voyage and its plan as a few lines of text."""

from collections.abc import Sequence
from pathlib import Path

from stowage_app.cli.console import tell
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import list_briefly
from stowage_app.model.fee import FeePart, fees_by_part, parts_in_use
from stowage_app.model.notices import HULL_NOTICE, notices
from stowage_app.model.plan import Plan, VoyageFile, plan_fees
from stowage_app.model.rolling import reasons_ashore
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Voyage

_COUNT_HEADINGS = {
    FeePart.RESTOWS: "Restows",
    FeePart.COVERS: "Covers",
    FeePart.DELAY: "Delay",
    FeePart.ASHORE: "Ashore",
    FeePart.BALLAST: "Ballast t",
}


def open_voyage(path: Path) -> VoyageFile:
    """Reads a voyage file, and passes its warnings on."""
    file = read_voyage_file(path)
    for warning in file.warnings:
        tell(f"Warning: {path.name}: {warning}")
    return file


def voyage_summary(voyage: Voyage) -> str:
    layout = voyage.layout
    if layout.lone:
        room = f"{count_of(voyage.bay.slot_count, 'slot')} in {count_of(len(layout.stacks), 'stack')}"
    else:
        room = f"{layout.teu:,} TEU in {count_of(len(layout.bays), 'bay')}"
    sizes = count_of(len(voyage.ports), "call"), count_of(len(voyage.containers), "box"), room
    return "\n".join([f"{voyage.name or 'Voyage'}: {', '.join(sizes)}", *notices(voyage)])


def plan_summary(voyage: Voyage, plan: Plan) -> str:
    fee = format_money(plan.total_fee_cents, voyage.currency)
    bound = format_money(plan.lower_bound_cents, voyage.currency)
    proof = "proved cheapest" if plan.optimal else f"not proved cheapest (lower bound {bound})"
    paragraphs = [voyage_summary(voyage), _fee_table(voyage, plan)]
    if plan.rolled:
        lines = [f"{box}: {reason}" for box, reason in reasons_ashore(voyage, plan).items()]
        paragraphs.append(list_briefly(f"{count_of(len(lines), 'box')} left ashore:", lines, len(lines)))
    if voyage.hull:
        paragraphs.append(HULL_NOTICE)
    return "\n\n".join([*paragraphs, f"Total fee {fee} for {count_of(plan.shifts, 'restow')}, {proof}."])


def text_table(rows: Sequence[Sequence[str]], sides: str) -> str:
    """`sides` has < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in rows
    )


def _fee_table(voyage: Voyage, plan: Plan) -> str:
    """With more parts than restows, each has its count and its fee."""
    fees, parts = plan_fees(voyage, plan), parts_in_use(voyage)
    several = len(parts) > 1

    def cells(figures: dict[FeePart, tuple[int, int]]) -> list[str]:
        pairs = [(f"{figures[part][0]:,}", format_money(figures[part][1])) for part in parts]
        total = format_money(sum(cents for _, cents in figures.values()))
        return [cell for pair in pairs for cell in pair] + [total] * several

    headings = [cell for part in parts for cell in (_COUNT_HEADINGS[part], "Fee")]
    rows = [["Call", "Port", "Fee each", *headings, *["Total"] * several]]
    for fee in fees:
        port = voyage.port(fee.call)
        rows.append(
            [str(fee.call), port.code, format_money(port.shift_fee_cents), *cells(fees_by_part([fee]))]
        )
    if several:
        rows.append(["", "All", "", *cells(fees_by_part(fees))])
    return text_table(rows, "><".ljust(len(rows[0]), ">"))
