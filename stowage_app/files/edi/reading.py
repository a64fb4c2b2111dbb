"""A BAPLIE or a COPRAR as its sender meant it: the heading, and each box with its cell and ports."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from stowage_app.files.collector import collector_paused
from stowage_app.files.edi.oddities import Oddities
from stowage_app.files.edi.segments import LIVE_REEFER, NOTHING_ON_TOP, Said, box_number
from stowage_app.files.edi.syntax import Message, Segment, read_messages
from stowage_app.model.details import NO_DETAILS, Details, Oversize
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_BOX_KG, MAX_CONTAINERS
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.size_types import size_type
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import Container

_OUR_INSTRUCTIONS = (("SIN", LIVE_REEFER), ("SIN", NOTHING_ON_TOP))
_NO_EQUIPMENT = Segment("EQD", [["EQD"], ["CN"]])
_VERSION_1_5 = "911"


class Heading(NamedTuple):
    """`call_sign` may be an IMO number. Whatever the message does not say is blank."""

    ship_name: str = ""
    call_sign: str = ""
    voyage_number: str = ""
    carrier: str = ""
    port: str = ""
    next_port: str = ""


class Reported(NamedTuple):
    """A box with no calls yet. Its id is blank, and its weight or length 0, where the message gives none."""

    box: Container
    cell: str
    pod: str
    shares_cell: bool = False
    """It follows another box within one cell's segments."""

    @property
    def place(self) -> str:
        return " ".join(filter(None, [self.cell[:12], self.box.id[:20]])) or "a box with no number"


@dataclass
class Report:
    """All that a file's messages say. `lost` are the cells that over-size cargo keeps empty."""

    kind: str
    heading: Heading
    boxes: list[Reported] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    lost: list[str] = field(default_factory=list)

    @property
    def is_load_list(self) -> bool:
        """A BAPLIE with no box at all is an empty ship."""
        return self.kind == "COPRAR" or (bool(self.boxes) and not any(each.cell for each in self.boxes))


@collector_paused()
def read_report(data: bytes) -> Report:
    reports = [_report(message) for message in read_messages(data)]
    report = reports[0] if len(reports) == 1 else _joined(reports)
    _check_count(len(report.boxes))
    return report


def _check_count(boxes: int) -> None:
    if boxes > MAX_CONTAINERS:
        raise StowageError(f"it has {boxes:,} boxes or more; the limit is {MAX_CONTAINERS:,} containers")


def _joined(reports: list[Report]) -> Report:
    """Several messages are one ship only if each has a part of it."""
    first, count = reports[0], f"{len(reports)} {reports[0].kind} messages"
    cells = [{each.cell for each in report.boxes if each.cell} for report in reports]
    ships = {(r.heading.ship_name, r.heading.call_sign, r.heading.port) for r in reports}
    if len(ships) > 1 or len(set().union(*cells)) < sum(map(len, cells)):
        raise StowageError(
            f"it holds {count} that are not parts of one plan; save the one you want in a file of its own"
        )
    warnings = [f"The file holds {count}, which were read as one.", *(w for r in reports for w in r.warnings)]
    boxes, lost = [each for r in reports for each in r.boxes], [cell for r in reports for cell in r.lost]
    return Report(first.kind, first.heading, boxes, warnings, lost)


def _report(message: Message) -> Report:
    header, groups = _groups(message)
    report, odd = Report(message.kind, _heading(header), warnings=list(message.warnings)), Oddities()
    shared = {s.text(1): s.code(2) for s in reversed(header) if s.tag == "LOC" and message.kind == "COPRAR"}
    for said in groups:
        if said.is_box:
            said.ports = _ports(said, shared, message.directory)
            each = _reported(said, odd)
            # A booking without numbers may count its boxes.
            count = 1 if each.box.id or each.cell else said.count
            _check_count(len(report.boxes) + count)
            report.boxes += [each] * count
        elif said.lost:
            report.lost.append(said.cell)
    report.warnings += [*_purpose(message.kind, header), *_miscount(message, report), *odd.lines()]
    return report


def _ports(said: Said, shared: dict[str, str], directory: str) -> dict[str, str]:
    """Senders mix the qualifiers of 1.5 and of later versions; the message's own outrank the others."""
    ports = said.leg_ports | {key: code for key, code in shared.items() if code and key in ("9", "11")}
    ports |= said.ports
    pairs = [("9", "11"), ("6", "12")]
    for pol, pod in pairs[::-1] if directory == _VERSION_1_5 else pairs:
        ports["pol"] = ports.get("pol") or ports.get(pol, "")
        ports["pod"] = ports.get("pod") or ports.get(pod, "")
    return ports


def _groups(message: Message) -> tuple[list[Segment], list[Said]]:
    """A box starts at a cell, or at the next EQD: 3.1 has several in a cell, and a COPRAR has no cells."""
    header: list[Segment] = []
    groups: list[Said] = []
    said, has_cells = None, message.kind == "BAPLIE"
    for segment in message.segments:
        if has_cells and segment.tag == "LOC" and segment.text(1) == "147":
            cell = segment.text(2)
            groups.append(said := Said(cell if cell.strip("0") else ""))
        elif segment.tag == "EQD" and (said is None or said.equipment):
            groups.append(said := Said(said.cell, bool(said.cell)) if said else Said())
            said.take(segment)
        elif said is None:
            header.append(segment)
        else:
            said.take(segment)
    return header, groups


def _heading(header: list[Segment]) -> Heading:
    ports = {s.text(1): s.code(2).replace(" ", "") for s in reversed(header) if s.tag == "LOC"}
    transport = next((s for s in header if s.tag == "TDT"), Segment("TDT", []))
    # The ship is element 8, or 4 in version 1.5, but has been seen in others.
    named = (place for place in (8, 4, 7, 9, 6) if transport.text(place, 4))
    ship = next(named, 8 if transport.text(8) or not transport.text(4, 2) else 4)
    number = transport.text(2)
    return Heading(
        ship_name=transport.text(ship, 4),
        call_sign=transport.text(ship),
        voyage_number="" if number.upper() == "UNKNOWN" else number,
        carrier=transport.text(5),
        port=ports.get("5") or ports.get("9", ""),
        next_port=ports.get("61", ""),
    )


def _purpose(kind: str, header: list[Segment]) -> list[str]:
    begin = next((s for s in header if s.tag == "BGM"), Segment("BGM", []))
    if kind == "BAPLIE":
        return ["The message calls itself partial: other cargo may be on board."] * (begin.text(1) == "659")
    if begin.text(3) in ("1", "3"):
        raise StowageError("it is a COPRAR that cancels boxes, not a list to load")
    return ["This COPRAR is an order to discharge, yet its boxes are read as cargo to load."] * (
        begin.text(1) in ("43", "118")
    )


def _miscount(message: Message, report: Report) -> list[str]:
    last = message.segments[-1] if message.segments else None
    if last and last.tag == "CNT" and last.text(1) == "16":
        stated = last.text(1, 2).lstrip("0")
        if stated and stated != str(len(report.boxes)):
            return [
                f"The message counts {stated[:12]} boxes, but lists {count_of(len(report.boxes), 'box')}."
            ]
    return []


def _reported(said: Said, odd: Oddities) -> Reported:
    equipment = said.equipment or _NO_EQUIPMENT
    number, code = box_number(equipment.text(2)), equipment.text(3)
    kind, place = size_type(code), f"{said.cell[:12]} {number[:20]}".strip() or "a box with no number"
    empty = _is_empty(equipment, kind.empty)
    if equipment.code(1) not in ("CN", ""):
        odd.add("Break-bulk or other cargo that is not a container, planned as one", place)
    if said.oversize.keys() - {"top"}:
        odd.add("Over-wide or over-long; check that the slots beside it stay free", place)
    box = Container(
        id=number,
        weight_kg=_weight_kg(said, empty, place, odd),
        load=0,
        discharge=0,
        reefer=_is_live(said, code, empty, place, odd),
        type=code,
        note=" ".join(said.notes),
        length=kind.length or 0,
        height_m=kind.height_m or STANDARD_HEIGHT_M,
        on_top="top" in said.oversize or ("SIN", NOTHING_ON_TOP) in said.instructions,
        details=_details(said, equipment, empty),
    )
    return Reported(box, said.cell, said.ports["pod"], said.shares_cell)


def _is_empty(equipment: Segment, by_type: bool | None) -> bool:
    """Element 5 is a status, and means full or empty only where element 6 is missing."""
    said = equipment.code(6) or equipment.code(5)
    return said in ("4", "E", "MT") or (not said and bool(by_type))


def _weight_kg(said: Said, empty: bool, place: str, odd: Oddities) -> int:
    kg = said.verified_kg or said.gross_kg or (said.tare_kg if empty else 0)
    if not kg and said.unreadable_weight:
        raise StowageError(f'the weight of {place}, "{said.unreadable_weight}", cannot be read')
    if kg > MAX_BOX_KG:
        raise StowageError(f"{place} weighs {format_weight(kg)}; the limit is {format_weight(MAX_BOX_KG)}")
    if said.verified_kg and said.gross_kg not in (0, kg):
        odd.add("Two different weights; the VGM is taken", place)
    return kg


def _is_live(said: Said, code: str, empty: bool, place: str, odd: Oddities) -> bool:
    """A reefer type often travels switched off, so only a temperature asks for a plug."""
    kind = size_type(code)
    if said.temperature is not None or said.temperature_range:
        if kind.build and not kind.reefer:
            odd.add("A temperature on a type that is not a reefer; it gets a plug", place)
        return True
    if ("SIN", LIVE_REEFER) in said.instructions:
        return True
    if said.blank_temperature and kind.reefer and not empty:
        odd.add("A full reefer whose temperature is blank; it gets a plug", place)
        return True
    return False


def _details(said: Said, equipment: Segment, empty: bool) -> Details:
    status = equipment.text(5)
    return Details(
        empty=empty,
        verified=bool(said.verified_kg),
        operator=said.operator,
        pol=said.ports["pol"],
        origin=said.ports.get("76", ""),
        destination=said.ports.get("83", ""),
        temperature=said.temperature,
        fahrenheit=said.fahrenheit,
        dangerous_goods=tuple(said.substances),
        oversize=Oversize(**said.oversize) if said.oversize else NO_DETAILS.oversize,
        temperature_range=said.temperature_range,
        status=status if equipment.text(6) and re.fullmatch("[0-9]{1,3}", status) else "",
        goods=said.goods,
        bundled=tuple(said.bundled),
        places=tuple(said.places),
        references=tuple(said.references),
        instructions=tuple(each for each in said.instructions if each not in _OUR_INSTRUCTIONS),
    )
