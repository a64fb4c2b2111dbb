"""The values of the bay, the ship and the rules that are typed into a field."""

from collections.abc import Callable

from stowage_app.model.ship import ShipBay
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.bay import change_bay, change_rules, change_stacks, set_stack_count
from stowage_app.model.voyage_edits.ship import change_ship, change_ship_bay
from stowage_app.ui.editor.entry import means_no_limit, read_cents, read_kg, read_number, read_whole
from stowage_app.ui.editor.fields import Setting
from stowage_app.ui.editor.table.column import Column


def for_all_stacks(column: Column, undo_label: str) -> Setting:
    def show(voyage: Voyage) -> str | None:
        texts = {column.text(voyage, stack) for stack in voyage.bay.stacks}
        return None if len(texts) > 1 else "".join(texts)

    def edit(voyage: Voyage, text: str) -> Voyage:
        value = column.read(voyage, text) if column.read else None
        return change_stacks(voyage, range(len(voyage.bay.stacks)), **{column.field: value})

    return Setting(undo_label, show, edit, column.when_blank)


def for_ship_bay(bay: Callable[[], int], field: str, what: str) -> Setting:
    """A whole number of the bay on show, or none."""

    def show(voyage: Voyage) -> str:
        bays: tuple[ShipBay, ...] = voyage.layout.ship.bays[bay() : bay() + 1]
        return "".join(str(value) for each in bays if (value := getattr(each, field)) is not None)

    def edit(voyage: Voyage, text: str) -> Voyage:
        blank = not text.strip() and field != "number"
        return change_ship_bay(
            voyage, bay(), **{field: None if blank else read_whole(text, what.capitalize())}
        )

    return Setting(f"Change {what}", show, edit, "none")


def for_ship(field: str, undo_label: str) -> Setting:
    return Setting(
        undo_label,
        lambda voyage: str(getattr(voyage.layout.ship, field)),
        lambda voyage, text: change_ship(voyage, **{field: text.strip()}),
    )


def _deck_tolerance(voyage: Voyage) -> str:
    kg = voyage.rules.deck_weight_tolerance_kg
    return "" if kg == "same" else "any" if kg is None else str(tonnes(kg))


def _with_deck_tolerance(voyage: Voyage, text: str) -> Voyage:
    words: dict[str, str | None] = {"": "same", "same": "same", "any": None, "none": None}
    word = text.strip().casefold()
    kg = words[word] if word in words else read_kg(text, "The weight tolerance")
    return change_rules(voyage, deck_weight_tolerance_kg=kg)


def _with_roll_fee(voyage: Voyage, text: str) -> Voyage:
    cents = None if means_no_limit(text) else read_cents(text, voyage.currency, "The roll fee")
    return change_rules(voyage, roll_fee_cents=cents)


def _with_ballast_fee(voyage: Voyage, text: str) -> Voyage:
    return change_rules(voyage, ballast_fee_cents=read_cents(text or "0", voyage.currency, "The ballast fee"))


def _with_tolerance(voyage: Voyage, text: str) -> Voyage:
    return change_rules(voyage, weight_tolerance_kg=read_kg(text or "0", "The weight tolerance"))


def _with_moment(voyage: Voyage, text: str) -> Voyage:
    limit = None if means_no_limit(text) else read_number(text, "The moment limit")
    return change_rules(voyage, max_moment_tm=limit)


def _with_number(voyage: Voyage, text: str) -> Voyage:
    return change_bay(voyage, number=read_whole(text, "The bay's number") if text.strip() else None)


def _with_pitch(voyage: Voyage, text: str) -> Voyage:
    return change_bay(voyage, row_pitch_m=read_number(text, "The row pitch", comma_groups=False))


STACK_COUNT = Setting(
    "Change the number of stacks",
    lambda voyage: str(len(voyage.bay.stacks)),
    lambda voyage, text: set_stack_count(voyage, read_whole(text, "The number of stacks")),
)
TOLERANCE = Setting(
    "Change the weight tolerance",
    lambda voyage: "" if (kg := voyage.rules.weight_tolerance_kg) is None else str(tonnes(kg)),
    _with_tolerance,
)
DECK_TOLERANCE = Setting("Change the weight tolerance on deck", _deck_tolerance, _with_deck_tolerance, "same")
ROLL_FEE = Setting(
    "Change the roll fee",
    lambda voyage: "" if (cents := voyage.rules.roll_fee_cents) is None else str(amount(cents)),
    _with_roll_fee,
    "all must go",
)
BALLAST_FEE = Setting(
    "Change the ballast fee", lambda voyage: str(amount(voyage.rules.ballast_fee_cents)), _with_ballast_fee
)
MOMENT = Setting(
    "Change the moment limit",
    lambda voyage: "" if (limit := voyage.rules.max_moment_tm) is None else f"{limit:f}",
    _with_moment,
    "none",
)
NUMBER = Setting("Change the bay's number", lambda voyage: str(voyage.bay.layout.bay_number(0)), _with_number)
FIRST_TIER = Setting(
    "Change the first tier's number",
    lambda voyage: f"{voyage.bay.first_tier:02d}",
    lambda voyage, text: change_bay(voyage, first_tier=read_whole(text, "The first tier's number")),
)
ROW_PITCH = Setting("Change the row pitch", lambda voyage: f"{voyage.bay.row_pitch_m:f}", _with_pitch)
