"""One call for a terminal's system: its departure as BAPLIE, or its work as MOVINS."""

from pathlib import Path

from stowage_app.files.edi.writing import baplie_text, movins_text
from stowage_app.model.errors import StowageError
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Message, Options


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    if options.call is None:
        calls = ", ".join(f"{call} {checked.voyage.port(call).code}" for call in checked.voyage.calls)
        raise StowageError(f"An EDI message is for one call. Choose it with --call: {calls}.")
    text_of = movins_text if options.message is Message.MOVINS else baplie_text
    text = text_of(checked.voyage, checked.plan, options.call)
    progress(0.9)
    path.write_bytes(text.encode("ascii"))
