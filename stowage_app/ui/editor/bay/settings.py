"""The values of the bay and the rules that are typed into a field."""

from stowage_app.model.slots import bay_number
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.bay import change_bay, change_rules, change_stacks, set_stack_count
from stowage_app.ui.editor.entry import means_no_limit, read_kg, read_number, read_whole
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
MOMENT = Setting(
    "Change the moment limit",
    lambda voyage: "" if (limit := voyage.rules.max_moment_tm) is None else f"{limit:f}",
    _with_moment,
    "none",
)
NUMBER = Setting("Change the bay's number", lambda voyage: str(bay_number(voyage.bay)), _with_number)
FIRST_TIER = Setting(
    "Change the first tier's number",
    lambda voyage: f"{voyage.bay.first_tier:02d}",
    lambda voyage, text: change_bay(voyage, first_tier=read_whole(text, "The first tier's number")),
)
ROW_PITCH = Setting("Change the row pitch", lambda voyage: f"{voyage.bay.row_pitch_m:f}", _with_pitch)
