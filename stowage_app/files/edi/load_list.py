"""A COPRAR, or a BAPLIE with blank positions, as boxes to load."""

from dataclasses import replace
from typing import NamedTuple

from stowage_app.files.edi.reading import Reported, read_report
from stowage_app.files.edi.syntax import is_edi
from stowage_app.model.errors import StowageError
from stowage_app.model.size_types import size_type
from stowage_app.model.voyage import Container, Stow

STOW_CODES = {
    Stow.HOLD: ("UND", "UD", "UDK", "UDT", "UDAB", "ABUD", "UNDERDECK", "UNDER DECK"),
    Stow.DECK: ("OND", "OD", "ONDK", "ODT", "ODP", "ONDECK", "ON DECK"),
}
"""Handling codes; the first of each is the one that we write."""


class ListedBox(NamedTuple):
    """The box has no calls yet. Its id is blank, and its weight or length 0, where the message gives none."""

    box: Container
    pol: str
    pod: str


class EdiList(NamedTuple):
    boxes: list[ListedBox]
    warnings: list[str]


def read_load_list(data: bytes) -> EdiList | None:
    """None if the data is not EDI at all. Any other message is refused by its name."""
    if not is_edi(data):
        return None
    report = read_report(data)
    if not report.boxes:
        raise StowageError(f"it is a {report.kind} with no boxes")
    if not report.is_load_list:
        raise StowageError("it is a BAPLIE with positions, which is a ship's cargo on board, not a load list")
    listed = [_listed(each, report.heading.port) for each in report.boxes]
    warnings = list(report.warnings)
    if doubted := [new.box.id for new, old in zip(listed, report.boxes, strict=True) if _plugged(new, old)]:
        named = ", ".join(filter(None, doubted[:20]))
        warnings.append(
            f"Full reefers with no temperature get a plug ({len(doubted):,}): {named or 'no numbers'}."
        )
    return EdiList(listed, warnings)


def stow_asked(box: Container) -> Stow:
    """What the box's handling codes and remarks ask for."""
    if not box.note and not box.details.instructions:
        return Stow.ANYWHERE
    said = {
        box.note.upper(),
        *(text.upper() for subject, text in box.details.instructions if subject != "ZZZ"),
    }
    return next((stow for stow, codes in STOW_CODES.items() if said.intersection(codes)), Stow.ANYWHERE)


def _listed(reported: Reported, port: str) -> ListedBox:
    box, kind = reported.box, size_type(reported.box.type)
    # On board, a reefer with no temperature is known to be off. On a list it may only be unsaid.
    in_doubt = kind.reefer and not kind.switched_off and not box.details.empty
    to_load = replace(
        box, reefer=box.reefer or in_doubt, stow=stow_asked(box), details=replace(box.details, pol="")
    )
    return ListedBox(to_load, box.details.pol or port, reported.pod)


def _plugged(listed: ListedBox, reported: Reported) -> bool:
    return listed.box.reefer and not reported.box.reefer
