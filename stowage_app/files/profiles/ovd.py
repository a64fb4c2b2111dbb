"""Open Vessel Definition: a ship as JSON, slot by slot, in millimetres and grams."""

import re
from collections.abc import Iterator
from decimal import Decimal

from stowage_app.files.json_record import Record, expected
from stowage_app.files.json_text import parse_json
from stowage_app.files.profiles.assembly import HalfBay, Profile, RowData, SlotData, assemble
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_TIER_NUMBER
from stowage_app.model.ship import LOWEST_DECK_TIER

_MARK = re.compile(r'"(\$schemaId"\s*:\s*"I?Open(Vessel|Ship)|baysData"\s*:)')
_LENGTHS = (20, 24, 40, 45, 48, 53)
_MOST_ENTRIES = 5_000
_MOST_FIGURE = 10**13
_ABOVE = 1
_FORWARD, _AFT = 1, 2
_PORT = 1


def is_ovd(text: str) -> bool:
    return text.lstrip().startswith("{") and _MARK.search(text) is not None


def read_ovd(text: str) -> Profile:
    file = Record(parse_json(text), "")
    about = file.record("shipData", {})
    master = about.record("masterCGs", {})
    tcgs = {True: _figures(master.record("aboveTcgs", {})), False: _figures(master.record("belowTcgs", {}))}
    floors = _figures(master.record("bottomBases", {}))
    to_starboard = -1 if about.record("tcgOptions", {}).whole("direction", 0, 2, 0) == _PORT else 1
    halves: dict[tuple[int, bool], HalfBay] = {}
    for half in map(_half, file.records("baysData", "bay", _MOST_ENTRIES)):
        for number, row in half.rows.items():
            tcg = tcgs[half.on_deck].get(number) if row.tcg_m is None else row.tcg_m
            row.tcg_m = tcg and tcg * to_starboard
            row.floor_m = floors.get(min(row.slots)) if row.floor_m is None else row.floor_m
        _join(halves.setdefault((half.number, half.on_deck), half), half)
    for lid in file.records("lidData", "lid", _MOST_ENTRIES, []):
        rows = _number(lid, "portIsoRow", 99), _number(lid, "starboardIsoRow", 99)
        ends = _number(lid, "startIsoBay", 997), _number(lid, "endIsoBay", 997)
        for half in halves.values():
            half.lids += [rows] * (min(ends) <= half.number <= max(ends))
    name = about.text("shipName", "") or about.text("shipClass", "")
    return assemble(list(halves.values()), name, about.text("callSign", ""))


def _join(kept: HalfBay, half: HalfBay) -> None:
    """A tween deck is listed apart from the rest of its hold."""
    for number, row in half.rows.items():
        kept.rows.setdefault(number, row).slots.update(row.slots)


def _half(bay: Record) -> HalfBay:
    number, on_deck = _number(bay, "isoBay", 997), bay.whole("level", 1, 3) == _ABOVE
    if number % 2 == 0:
        raise expected(bay.place_of("isoBay"), "odd", number)
    paired = {_FORWARD: -1, _AFT: 1}.get(bay.whole("pairedBay", 0, 2, 0), 0)
    by_length = dict(_entries(bay.record("infoByContLength", {})))
    lcg = _metres(by_length["20"], "lcg") if "20" in by_length else None
    half, weights = HalfBay(number, on_deck, paired, lcg), _weights(by_length)
    for position, slot in _entries(bay.record("perSlotInfo", {})):
        row, tier = _position(slot, position, on_deck)
        if data := _slot(slot):
            half.rows.setdefault(row, RowData(max_weight_kg=weights)).slots[tier] = data
    rows = bay.record("perRowInfo", {})
    common = rows.record("common", {})
    floor, height = _metres(common, "bottomBase"), _metres(common, "maxHeight")
    each = {key.zfill(2): record for key, record in _entries(rows.record("each", {}))}
    for row, stack in half.rows.items():
        own = each.get(f"{row:02d}") or Record({}, "")
        stack.tcg_m, stack.floor_m = _metres(own, "tcg"), _metres(own, "bottomBase") or floor
        stack.max_height_m = _metres(own, "maxHeight") or height
        stack.max_weight_kg = weights | _weights(dict(_entries(own.record("rowInfoByLength", {}))))
    return half


def _position(slot: Record, position: str, on_deck: bool) -> tuple[int, int]:
    if re.fullmatch("[0-9]{3,4}[02468]", position):
        row, tier = int(position[:2]), int(position[2:])
        if (tier >= LOWEST_DECK_TIER) == on_deck and tier <= MAX_TIER_NUMBER:
            return row, tier
    raise StowageError(f"{slot.place} is not a row and a tier {'on deck' if on_deck else 'in the hold'}")


def _slot(slot: Record) -> SlotData | None:
    """A size is allowed by a 1, or by an object of further options."""
    sizes = slot.record("sizes", {}).extra()
    lengths = frozenset(feet for feet in _LENGTHS if sizes.get(str(feet)) not in (None, 0))
    return (
        SlotData(lengths, bool(slot.take("reefer", 0)))
        if lengths and not slot.take("restricted", 0)
        else None
    )


def _weights(by_length: dict[str, Record]) -> dict[int, int]:
    limits = {feet: _figure(by_length[str(feet)], "rowWeight") for feet in _LENGTHS if str(feet) in by_length}
    return {feet: _kilograms(limit) for feet, limit in limits.items() if limit}


def _kilograms(limit: Decimal) -> int:
    """The schema names no unit. Its own tools write grams, and no stack's limit could be taken for two."""
    return round(limit / 1000 if limit >= 1_000_000 else limit if limit >= 1_000 else limit * 1000)


def _entries(record: Record) -> Iterator[tuple[str, Record]]:
    return ((key, Record(value, record.place_of(key[:20]))) for key, value in record.extra().items())


def _figures(record: Record) -> dict[int, Decimal | None]:
    return {int(key): _metres(record, key) for key in list(record.extra()) if re.fullmatch("[0-9]{1,3}", key)}


def _figure(record: Record, key: str) -> Decimal | None:
    return record.measure(key, -_MOST_FIGURE, _MOST_FIGURE) if record.has(key) else None


def _metres(record: Record, key: str) -> Decimal | None:
    millimetres = _figure(record, key)
    return None if millimetres is None else millimetres / 1000


def _number(record: Record, key: str, most: int) -> int:
    value = record.take(key)
    if not re.fullmatch("[0-9]{1,3}", str(value)) or int(str(value)) > most:
        raise expected(record.place_of(key), f"a whole number up to {most}", value)
    return int(str(value))
