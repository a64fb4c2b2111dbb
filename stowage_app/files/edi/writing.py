"""BAPLIE 2.2 for a departure and MOVINS for a call's work: ASCII, one segment a line."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from functools import lru_cache

from stowage_app.files.collector import collector_paused
from stowage_app.files.edi.load_list import STOW_CODES, stow_asked
from stowage_app.files.edi.segments import LIVE_REEFER, NET_WEIGHT, NOTHING_ON_TOP, SIDES
from stowage_app.files.edi.syntax import segment_text
from stowage_app.model.details import DangerousGoods, Details
from stowage_app.model.errors import StowageError
from stowage_app.model.lifting import work_between
from stowage_app.model.notices import notices
from stowage_app.model.plan import Plan
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.size_types import Build, size_type
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage

_LONGEST_NUMBER = 17
_LONGEST_PORT = 25
_LINE, _LINES = 70, 5
_ISO_NUMBER = re.compile("[A-Z]{4}[0-9]{7}")
_ISO_CODE = re.compile("[0-9A-Z]{3}[0-9]")
_ISO_LENGTHS = {20: "2", 40: "4", 45: "L"}
_ISO_HEIGHTS = {"9": 1.219, "8": 1.295, "0": 2.438, "2": 2.591, "4": 2.743, "5": 2.896}
_ISO_BUILDS = {Build.REEFER: "R1", Build.OPEN_TOP: "U1", Build.FLAT: "P1", Build.TANK: "T1", Build.BULK: "B0"}
_DIM_PLACES = {"front": 0, "back": 0, "right": 1, "left": 1, "top": 2}
_LETTERS = str.maketrans(
    {"ß": "ss", "ø": "o", "Ø": "O", "æ": "ae", "Æ": "AE", "ł": "l", "Ł": "L", "đ": "d", "Đ": "D", "ı": "i"}
    | {"’": "'", "‘": "'", "“": '"', "”": '"', "–": "-", "—": "-", "°": " deg "}
)
_segment = lru_cache(maxsize=4096)(segment_text)


@collector_paused()
def baplie_text(voyage: Voyage, plan: Plan, call: int, now: datetime | None = None) -> str:
    """The ship on leaving `call`."""
    if call not in voyage.departure_calls:
        raise StowageError(
            f"A BAPLIE shows a departure. The ship leaves calls 1 to {len(voyage.ports) - 1}, not {call}."
        )
    cells = _cells(voyage, plan.departures[call - 1])
    body = [line for box in sorted(cells, key=cells.__getitem__) for line in _group(voyage, box, cells[box])]
    return _message(voyage, call, "BAPLIE", body, now or datetime.now())


@collector_paused()
def movins_text(voyage: Voyage, plan: Plan, call: int, now: datetime | None = None) -> str:
    """What is discharged, restowed and loaded at `call`."""
    if call not in voyage.calls:
        raise StowageError(f"The route has calls 1 to {len(voyage.ports)}, not call {call}.")
    before, after = (voyage.arrival_stowage, *plan.departures, voyage.layout.empty)[call - 1 : call + 1]
    old, new = _cells(voyage, before), _cells(voyage, after)
    sections = {
        "DIS": [(cell, box, "") for box, cell in old.items() if box not in new],
        "RES": [(old[box], box, new[box]) for box in work_between(voyage.layout, before, after).restowed],
        "LOA": [(cell, box, "") for box, cell in new.items() if box not in old],
    }
    body = []
    for code, moves in sections.items():
        body += [_segment("HAN", code)] if moves else []
        body += [line for cell, box, target in sorted(moves) for line in _group(voyage, box, cell, target)]
    return _message(voyage, call, "MOVINS", body, now or datetime.now())


def _cells(voyage: Voyage, stowage: Stowage) -> dict[str, str]:
    return {box: _cell(voyage, box, slot) for box, slot in slots_by_id(stowage).items()}


def _cell(voyage: Voyage, box: str, slot: Slot) -> str:
    if len(code := voyage.layout.slot_code(slot)) != 7:
        stack = voyage.layout.stacks[slot.stack]
        raise StowageError(
            f"{box} is in slot {code} (row {stack.row:02d}, tier {stack.tier_number(slot.tier):02d}), "
            "but BAPLIE 2.2 and MOVINS have two digits for a row and two for a tier. "
            "Move the box, or block such slots and solve again."
        )
    return code


def _message(voyage: Voyage, call: int, kind: str, body: list[str], now: datetime) -> str:
    stamp = f"{now:%y%m%d%H%M}"
    reference = f"{stamp}{call:02d}"
    onward = [_port(voyage, later) for later in range(call + 1, len(voyage.ports) + 1)]
    lines = [
        _segment("UNH", reference, (kind, "D", "95B", "UN", "SMDG22" if kind == "BAPLIE" else "SMDG20")),
        _segment("BGM", "", reference, "9"),
        _segment("DTM", ("137", stamp, "201")),
        _transport(voyage),
        _place("5", _port(voyage, call)),
        *(_place("61", code) for code in onward[:1]),
        *(_place("92", code) for code in onward if kind == "MOVINS"),
        _segment("DTM", ("133", stamp, "201")),
        *(line for notice in notices(voyage) for line in _free_text("AAI", notice.upper())),
        *body,
    ]
    lines.append(_segment("UNT", str(len(lines) + 1), reference))
    text = "\n".join(lines)
    # Level A has capitals only.
    syntax = ("UNOA" if text == text.upper() else "UNOB", "2")
    opening = _segment(
        "UNB", syntax, _carrier(voyage) or "STOWAGE", _port(voyage, call), (stamp[:6], stamp[6:]), reference
    )
    return f"{opening}\n{text}\n{_segment('UNZ', '1', reference)}\n"


def _carrier(voyage: Voyage) -> str:
    carrier = voyage.extra.get("carrier")
    return _ascii(carrier)[:17] if isinstance(carrier, str) else ""


def _transport(voyage: Voyage) -> str:
    ship, carrier = voyage.layout.ship, _carrier(voyage)
    sign, name = _ascii(ship.call_sign)[:9], _ascii(ship.name or voyage.name)[:35]
    listed = ("146", "11") if re.fullmatch("[0-9]{7}", sign) else ("103", "ZZZ")
    number = _ascii(voyage.number)[:17] or "UNKNOWN"
    return _segment(
        "TDT", "20", number, "", "", (carrier, "172", "20") if carrier else "", "", "", (sign, *listed, name)
    )


def _port(voyage: Voyage, call: int) -> str:
    return _exact(voyage.port(call).code, _LONGEST_PORT, f"The port code of call {call}")


def _place(qualifier: str, code: str) -> str:
    return _segment("LOC", qualifier, (code, "139", "6"))


def _group(voyage: Voyage, box_id: str, cell: str, target: str = "") -> Iterator[str]:
    """A box's segments, in the order of version 2."""
    box = voyage.by_id[box_id]
    details = box.details
    yield f"LOC+147+{cell}::5'"
    if details.goods:
        yield _segment("GDS", _ascii(details.goods))
    for subject, text in _remarks(box):
        yield from _free_text(subject, text)
    yield f"MEA+{'VGM' if details.verified else 'WT'}++KGM:{box.weight_kg}'"
    yield from _dimensions(details)
    yield from _temperatures(box)
    yield from _places(voyage, box)
    yield from _references(details, target)
    number, code = _number(box), _type_code(box, voyage.length_of(box))
    yield segment_text("EQD", "CN", number, code, "", _ascii(details.status), "4" if details.empty else "5")
    for rider in details.bundled:
        yield segment_text("EQA", "CN", _ascii(rider))
    if details.operator:
        yield _segment("NAD", "CA", (_ascii(details.operator)[:35], "172", "20"))
    for substance in details.dangerous_goods:
        yield from _substance(substance)


def _number(box: Container) -> str:
    """An id that was made up stays at home, unless the planner has since typed a real number."""
    details = box.details
    if details.unnumbered and not _ISO_NUMBER.fullmatch(box.id):
        return ""
    doubled = details.number and box.id.startswith(f"{details.number}-")
    return _exact(details.number if doubled else box.id, _LONGEST_NUMBER, "The box number")


def _remarks(box: Container) -> Iterator[tuple[str, str]]:
    details = box.details
    yield "AAA", box.note
    yield from details.instructions
    if box.stow and stow_asked(box) != box.stow:
        yield "HAN", STOW_CODES[box.stow][0]
    if box.reefer and details.temperature is None and not details.temperature_range:
        yield "SIN", LIVE_REEFER
    if box.on_top and not details.oversize.top:
        yield "SIN", NOTHING_ON_TOP


def _free_text(subject: str, text: str) -> Iterator[str]:
    if text := _ascii(text):
        lines = [text] if len(text) <= _LINE else textwrap.wrap(text, _LINE, break_on_hyphens=False)
        for start in range(0, len(lines), _LINES):
            yield _segment("FTX", _ascii(subject), "", "", tuple(lines[start : start + _LINES]))


def _dimensions(details: Details) -> Iterator[str]:
    if details.oversize:
        for qualifier, side in SIDES.items():
            if size := getattr(details.oversize, side):
                yield _segment("DIM", qualifier, ("CMT", *[""] * _DIM_PLACES[side], str(size)))


def _temperatures(box: Container) -> Iterator[str]:
    """A temperature says that the box is plugged in, so one that is not has none."""
    details, unit = box.details, "FAH" if box.details.fahrenheit else "CEL"
    if box.reefer and details.temperature is not None:
        yield _segment("TMP", "2", (_degrees(details.temperature), unit))
    elif box.reefer:
        yield _segment("TMP", "2")
    if box.reefer and details.temperature_range:
        yield _segment("RNG", "4", (unit, *map(_degrees, details.temperature_range)))


def _degrees(value: Decimal) -> str:
    """Three digits, as the manual asks: '-018', '04.5'."""
    digits = f"{abs(value).normalize():f}"
    return ("-" if value < 0 else "") + digits.zfill(4 if "." in digits else 3)


def _places(voyage: Voyage, box: Container) -> Iterator[str]:
    details = box.details
    still_open = details.open_pod and box.discharge == len(voyage.ports)
    pol = _ascii(details.pol) if box.load == ON_ARRIVAL else _port(voyage, box.load)
    pod = _ascii(details.open_pod) if still_open else _port(voyage, box.discharge)
    others = (("76", details.origin), ("83", details.destination), *details.places)
    for qualifier, code in (("9", pol), ("11", pod), *((_ascii(q), _ascii(c)) for q, c in others if c)):
        if code:
            yield _place(qualifier, code[:_LONGEST_PORT])


def _references(details: Details, target: str) -> Iterator[str]:
    if not any(qualifier == "BM" for qualifier, _ in details.references):
        yield "RFF+BM:1'"
    if target:
        yield f"RFF+DSI:{target}'"
    for qualifier, text in details.references:
        yield segment_text("RFF", (_ascii(qualifier), _ascii(text)))


def _substance(substance: DangerousGoods) -> Iterator[str]:
    hazard = "" if substance.imdg_class == "?" else substance.imdg_class
    point, _, unit = _ascii(substance.flashpoint).partition(" ")
    yield segment_text(
        "DGS",
        "IMD",
        _ascii(hazard),
        _ascii(substance.un_number),
        (point, unit or "CEL") if point else "",
        _ascii(substance.packing_group),
        _ascii(substance.ems),
        *[""] * 3,
        [_ascii(label) for label in substance.labels],
    )
    yield from _free_text("AAD", substance.name)
    yield from _free_text("AAC", substance.remark)
    yield from _free_text("AAC", substance.net_weight and f"{NET_WEIGHT} {substance.net_weight}")


def _type_code(box: Container, length: int) -> str:
    """The box's own code if it came so or is ISO and true; otherwise the ISO code of what it is."""
    kind, code = size_type(box.type), box.type.upper()
    true_height = (kind.height_m or STANDARD_HEIGHT_M) == box.height_m or box.details.bundled
    if true_height and re.fullmatch("[0-9A-Z]{4}", code):
        as_it_came = (
            box.load == ON_ARRIVAL and box.details.pol and ((kind.length or 0) >= 45) == (length == 45)
        )
        if as_it_came or (kind.length == length and _ISO_CODE.fullmatch(code)):
            return code
    height = min(_ISO_HEIGHTS, key=lambda digit: abs(_ISO_HEIGHTS[digit] - float(box.height_m)))
    build = (
        "R1"
        if box.reefer and kind.build is not Build.TANK
        else _ISO_BUILDS.get(kind.build or Build.DRY, "G1")
    )
    return _ISO_LENGTHS[length] + height + build


def _exact(text: str, longest: int, what: str) -> str:
    """For what must read back letter for letter."""
    if not (text.isascii() and text.isprintable()):
        raise StowageError(
            f'{what}, "{text[:40]}", has letters that EDIFACT cannot hold. Use A to Z and digits.'
        )
    if len(text) > longest:
        raise StowageError(
            f'{what}, "{text[:40]}", is longer than the {longest} characters that EDIFACT allows.'
        )
    return text


def _ascii(text: str) -> str:
    """On one line and without accents. A letter of another script becomes a question mark."""
    if not (text.isascii() and text.isprintable()):
        letters = unicodedata.normalize("NFKD", " ".join(text.translate(_LETTERS).split()))
        text = "".join(c if " " <= c <= "~" else "?" for c in letters if not unicodedata.combining(c))
    return text.strip()
