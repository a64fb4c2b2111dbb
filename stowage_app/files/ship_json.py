"""A ship, or a lone bay, to and from JSON."""

from dataclasses import fields
from decimal import Decimal

from stowage_app.files.json_record import Json, Record, expected, if_given, if_set, with_extra
from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.ship import Hull, Hydrostatics, Section, Ship, ShipBay, ShipStack, Tank
from stowage_app.model.slots import FIRST_HOLD_TIER, End
from stowage_app.model.units import MEASURE_PLACES, WEIGHT_PLACES, tonnes
from stowage_app.model.voyage import Bay, Stack

_MOST_FIGURE = 10**12
_MOST_HYDROSTATIC_ROWS = 1_000
_MOST_COVERS = 8
_MOST_PLUGS = 4 * limits.MAX_TIERS


def decode_bay(record: Record) -> Bay:
    length = record.take("length", 20)
    if length not in (20, 40):
        raise expected(record.place_of("length"), "20 or 40", length)
    pitch = record.number("row_pitch", 0, limits.MAX_ROW_PITCH_M, MEASURE_PLACES, Decimal("2.5"))
    if not pitch:
        raise expected(record.place_of("row_pitch"), "above 0", pitch)
    return Bay(
        stacks=tuple(map(_stack, record.records("stacks", "stack", limits.MAX_STACKS))),
        length=40 if length == 40 else 20,
        row_pitch_m=pitch,
        number=record.whole("number", 0, limits.MAX_BAY_NUMBER) if record.has("number") else None,
        first_tier=record.whole("first_tier", 0, limits.MAX_FIRST_TIER, FIRST_HOLD_TIER),
        extra=record.extra(),
    )


def _stack(record: Record) -> Stack:
    return Stack(
        tiers=record.whole("tiers", 0, limits.MAX_TIERS),
        max_weight_kg=_weight_limit(record, "max_weight"),
        base=record.whole("base", 0, limits.MAX_TIERS, 0),
        plugs=record.whole("plugs", 0, limits.MAX_TIERS, 0),
        extra=record.extra(),
    )


def decode_ship(record: Record) -> Ship:
    bays, stacks = [], 0
    for bay in map(_ship_bay, record.records("bays", "bay", limits.MAX_BAYS)):
        bays.append(bay)
        if (stacks := stacks + len(bay.stacks)) > limits.MAX_SHIP_STACKS:
            raise StowageError(f"{record.place} is over the limit of {limits.MAX_SHIP_STACKS:,} stacks")
    return Ship(
        tuple(bays),
        name=record.text("name", ""),
        hull=_hull(record.record("hull")) if record.has("hull") else None,
        call_sign=record.text("call_sign", ""),
        guessed=record.flag("guessed"),
        extra=record.extra(),
    )


def _ship_bay(record: Record) -> ShipBay:
    number = record.whole("number", 1, limits.MAX_BAY_NUMBER)
    record.place += f" (number {number})"
    return ShipBay(
        number,
        tuple(map(_ship_stack, record.records("stacks", "stack", limits.MAX_SHIP_STACKS))),
        apart=record.flag("apart"),
        section=_section_number(record, "section") if record.has("section") else None,
        extra=record.extra(),
    )


def _ship_stack(record: Record) -> ShipStack:
    lengths = record.each("lengths", 3, _length) if record.has("lengths") else (20, 40)
    steps = record.each("steps", 2, lambda entry, key: entry.whole(key, 0, limits.MAX_TIERS)) or (0, 0)
    if len(steps) != 2:
        raise StowageError(f"{record.place_of('steps')} must have two numbers, fore and aft")
    return ShipStack(
        row=record.whole("row", 0, limits.MAX_ROW_NUMBER),
        first_tier=_tier(record, "first_tier"),
        tiers=record.whole("tiers", 0, limits.MAX_TIERS),
        covers=record.each("covers", _MOST_COVERS, _cover),
        lengths=lengths,
        first_tier_45=_tier(record, "first_tier_45") if record.has("first_tier_45") else None,
        steps=(steps[0], steps[1]),
        max_height_m=_metres(record, "max_height", 0),
        max_weight_kg=_weight_limit(record, "max_weight"),
        max_weight_20_kg=_weight_limit(record, "max_weight_20"),
        plugs=record.each("plugs", _MOST_PLUGS, _tier),
        tcg_m=_metres(record, "tcg", -limits.MAX_METRES * 100),
        floor_m=_metres(record, "floor", -limits.MAX_METRES),
        barred=_barred(record.record("barred", {})),
        extra=record.extra(),
    )


def _barred(record: Record) -> tuple[tuple[int, End], ...]:
    barred = tuple((tier, end) for end in End for tier in record.each(end.name.lower(), _MOST_PLUGS, _tier))
    for key in record.extra():
        raise expected(f"A key of {record.place}", '"fore", "aft" or "whole"', key)
    return barred


def _cover(record: Record, key: str) -> str:
    name = record.take(key)
    if type(name) not in (str, int):
        raise expected(record.place_of(key), "a list of names", name)
    return str(name)


def _length(record: Record, key: str) -> int:
    if (length := record.whole(key, 0, 100)) not in (20, 40):
        raise expected(record.place_of(key), "20 or 40 (a 45 counts as 40 here)", length)
    return length


def _tier(record: Record, key: str) -> int:
    return record.whole(key, 0, limits.MAX_TIER_NUMBER)


def _section_number(record: Record, key: str) -> int:
    return record.whole(key, 1, limits.MAX_SECTIONS)


def _metres(record: Record, key: str, least: int) -> Decimal | None:
    return record.measure(key, least, max(-least, limits.MAX_METRES)) if record.has(key) else None


def _weight_limit(record: Record, key: str) -> int | None:
    return record.scaled(key, limits.MAX_STACK_KG, WEIGHT_PLACES) if record.has(key) else None


def _figure(record: Record, key: str) -> float:
    return float(record.measure(key, -_MOST_FIGURE, _MOST_FIGURE))


def _hull(record: Record) -> Hull:
    return Hull(
        sections=tuple(map(_section, record.records("sections", "section", limits.MAX_SECTIONS))),
        hydrostatics=tuple(map(_hydrostatics, record.records("hydrostatics", "row", _MOST_HYDROSTATIC_ROWS))),
        min_gm=_figure(record, "min_gm"),
        max_tcg=_figure(record, "max_tcg"),
        tanks=tuple(map(_tank, record.records("tanks", "tank", limits.MAX_TANKS, []))),
        extra=record.extra(),
    )


def _section(record: Record) -> Section:
    keys = ("lcg", "weight", "vcg", "min_shear", "max_shear", "max_bending")
    return Section(*[_figure(record, key) for key in keys], extra=record.extra())


def _hydrostatics(record: Record) -> Hydrostatics:
    tonnage, least, most, km = (_figure(record, key) for key in ("displacement", "min_lcg", "max_lcg", "km"))
    buoyancy = record.each("buoyancy", limits.MAX_SECTIONS, _figure)
    return Hydrostatics(tonnage, least, most, km, buoyancy, extra=record.extra())


def _tank(record: Record) -> Tank:
    keys = ("capacity", "lcg", "tcg", "vcg_empty", "vcg_full")
    capacity, lcg, tcg, empty, full = (_figure(record, key) for key in keys)
    sections = record.each("sections", limits.MAX_SECTIONS, _section_number)
    return Tank(capacity, lcg, tcg, empty, full, sections, extra=record.extra())


def encode_bay(bay: Bay) -> Json:
    stacks = [
        {
            "tiers": stack.tiers,
            **if_given(max_weight=_in_tonnes(stack.max_weight_kg)),
            **if_set(base=stack.base, plugs=stack.plugs),
            **stack.extra,
        }
        for stack in bay.stacks
    ]
    shape = if_given(
        length=bay.length, number=bay.number, first_tier=bay.first_tier, row_pitch=bay.row_pitch_m
    )
    return {**shape, "stacks": stacks, **bay.extra}


def encode_ship(ship: Ship) -> Json:
    bays = [
        {
            "number": bay.number,
            **if_set(apart=bay.apart, section=bay.section),
            "stacks": list(map(_encode_stack, bay.stacks)),
            **bay.extra,
        }
        for bay in ship.bays
    ]
    names = if_set(name=ship.name, call_sign=ship.call_sign, guessed=ship.guessed)
    return with_extra(
        {**names, "bays": bays, **if_set(hull=ship.hull and _encode_hull(ship.hull))}, ship.extra
    )


def _encode_stack(stack: ShipStack) -> Json:
    barred = {end.name.lower(): [tier for tier, its in stack.barred if its is end] for end in End}
    known = if_given(
        row=stack.row,
        first_tier=stack.first_tier,
        tiers=stack.tiers,
        covers=stack.covers or None,
        lengths=None if stack.lengths == (20, 40) else stack.lengths,
        first_tier_45=stack.first_tier_45,
        barred=if_set(**barred) or None,
        steps=stack.steps if any(stack.steps) else None,
        max_height=stack.max_height_m,
        max_weight=_in_tonnes(stack.max_weight_kg),
        max_weight_20=_in_tonnes(stack.max_weight_20_kg),
        plugs=stack.plugs or None,
        tcg=stack.tcg_m,
        floor=stack.floor_m,
    )
    return with_extra(known, stack.extra)


def _encode_hull(hull: Hull) -> Json:
    def row(value: Section | Hydrostatics | Tank) -> Json:
        known = {field.name: getattr(value, field.name) for field in fields(value) if field.name != "extra"}
        return with_extra(known, value.extra)

    return {
        "min_gm": hull.min_gm,
        "max_tcg": hull.max_tcg,
        "sections": list(map(row, hull.sections)),
        "hydrostatics": list(map(row, hull.hydrostatics)),
        "tanks": list(map(row, hull.tanks)),
        **hull.extra,
    }


def _in_tonnes(kg: int | None) -> Decimal | None:
    return None if kg is None else tonnes(kg)
