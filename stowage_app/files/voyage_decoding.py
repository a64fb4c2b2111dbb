"""From parsed JSON to a voyage. Types and limits are checked here; a half-finished voyage passes."""

from dataclasses import replace
from decimal import Decimal

from stowage_app.files.json_record import Record, as_list, as_stowage, expected
from stowage_app.files.voyage_encoding import FORMAT, VERSION
from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan, VoyageFile, priced_plan
from stowage_app.model.slots import FIRST_HOLD_TIER
from stowage_app.model.units import MEASURE_PLACES, MONEY_PLACES, WEIGHT_PLACES
from stowage_app.model.voyage import Bay, Container, Pin, Port, Rules, Stack, Stowage, Voyage

_MAX_PINS = limits.MAX_STACKS * limits.MAX_TIERS * limits.MAX_CALLS
_MAX_TOTAL_CENTS = limits.MAX_FEE_CENTS * _MAX_PINS


def decode_file(value: object) -> VoyageFile:
    top = Record(value, "")
    _check_format(top)
    plan = top.record("plan") if top.has("plan") else None
    draft = top.record("draft") if top.has("draft") else None
    voyage = _voyage(top)
    draft_voyage = _voyage(draft.record("voyage")) if draft and draft.has("voyage") else None
    return VoyageFile(
        voyage,
        _plan(plan, voyage) if plan else None,
        _plan(draft, draft_voyage or voyage) if draft else None,
        draft_voyage,
    )


def _check_format(top: Record) -> None:
    if top.take("format", "") != FORMAT:
        raise StowageError(f'it is not a voyage file: "format" must be "{FORMAT}"')
    version = top.whole("version", 1, 10**9)
    if version > VERSION:
        raise StowageError(
            f"it is a version {version} file, from a newer Stowage; this one reads up to version {VERSION}"
        )


def _voyage(top: Record) -> Voyage:
    return Voyage(
        name=top.text("name", ""),
        currency=top.text("currency", ""),
        ports=tuple(map(_port, top.records("ports", "call", limits.MAX_CALLS))),
        bay=_bay(top.record("bay")),
        rules=_rules(top.record("rules", {})),
        containers=tuple(map(_container, top.records("containers", "container", limits.MAX_CONTAINERS, []))),
        arrival=_stowage(top.take("arrival", []), top.place_of("arrival")),
        pins=tuple(map(_pin, top.records("pins", "pin", _MAX_PINS, []))),
        extra=top.extra(),
    )


def _port(record: Record) -> Port:
    return Port(
        code=record.text("code"),
        shift_fee_cents=record.scaled("shift_fee", limits.MAX_FEE_CENTS, MONEY_PLACES),
        name=record.text("name", ""),
        extra=record.extra(),
    )


def _bay(record: Record) -> Bay:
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
    limited = record.has("max_weight")
    return Stack(
        tiers=record.whole("tiers", 0, limits.MAX_TIERS),
        max_weight_kg=record.scaled("max_weight", limits.MAX_STACK_KG, WEIGHT_PLACES) if limited else None,
        base=record.whole("base", 0, limits.MAX_TIERS, 0),
        plugs=record.whole("plugs", 0, limits.MAX_TIERS, 0),
        extra=record.extra(),
    )


def _rules(record: Record) -> Rules:
    unordered = record.is_null("weight_tolerance")
    tolerance = record.scaled("weight_tolerance", limits.MAX_STACK_KG, WEIGHT_PLACES, 0)
    limited = record.has("max_moment")
    return Rules(
        weight_tolerance_kg=None if unordered else tolerance,
        max_moment_tm=record.number("max_moment", 0, limits.MAX_MOMENT_TM, MEASURE_PLACES)
        if limited
        else None,
        extra=record.extra(),
    )


def _container(record: Record) -> Container:
    box_id = record.text("id")
    record.place += f" ({box_id[:40]})"
    return Container(
        id=box_id,
        weight_kg=record.scaled("weight", limits.MAX_BOX_KG, WEIGHT_PLACES),
        load=record.whole("load", 0, limits.MAX_CALLS),
        discharge=record.whole("discharge", 0, limits.MAX_CALLS),
        reefer=record.flag("reefer"),
        type=record.text("type", ""),
        note=record.text("note", ""),
        extra=record.extra(),
    )


def _pin(record: Record) -> Pin:
    return Pin(
        container=record.text("container"),
        call=record.whole("port", 1, limits.MAX_CALLS),
        stack=record.whole("stack", 1, limits.MAX_STACKS) - 1,
        extra=record.extra(),
    )


def _stowage(value: object, place: str) -> Stowage:
    return as_stowage(value, place, limits.MAX_STACKS, limits.MAX_CONTAINERS)


def _plan(record: Record, voyage: Voyage) -> Plan:
    """Figures that the file leaves out are counted; those it states are kept for the checker to judge."""
    place = record.place_of("departures")
    entries = as_list(record.take("departures"), place, limits.MAX_CALLS, "departures")
    plan = priced_plan(voyage, (_stowage(entry, f"{place}, call {n}") for n, entry in enumerate(entries, 1)))
    status = record.text("status", "feasible")
    if status not in ("optimal", "feasible"):
        raise expected(record.place_of("status"), '"optimal" or "feasible"', status)
    if record.has("total_fee"):
        plan = replace(plan, total_fee_cents=record.scaled("total_fee", _MAX_TOTAL_CENTS, MONEY_PLACES))
    return replace(
        plan,
        shifts=record.whole("shifts", 0, 10**9, plan.shifts),
        lower_bound_cents=record.scaled("lower_bound", _MAX_TOTAL_CENTS, MONEY_PLACES, 0),
        optimal=status == "optimal",
        solver=record.text("solver", ""),
        extra=record.extra(),
    )
