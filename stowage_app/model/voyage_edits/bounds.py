"""Refuses, by name, the values that a voyage file cannot hold."""

from decimal import Decimal

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.ship import ShipBay, ShipStack
from stowage_app.model.units import MEASURE_PLACES, amount, to_whole, tonnes
from stowage_app.model.voyage import Bay, Container, Port, Rules, Stack

_LONGEST_FEET = 99


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise StowageError(f"That makes {count:,} {things}; the limit is {most:,} {things}.")


def check_container(box: Container) -> None:
    if not 0 <= box.weight_kg <= limits.MAX_BOX_KG:
        raise _out_of_range("A box's weight", tonnes(limits.MAX_BOX_KG), " t")
    _check_range("A box's length", box.length, _LONGEST_FEET, " ft")
    _check_metres("A box's height", box.height_m)
    _check_range("A call's number", box.load, limits.MAX_CALLS)
    _check_range("A call's number", box.discharge, limits.MAX_CALLS)


def check_port(port: Port) -> None:
    _check_fee("A restow fee", port.shift_fee_cents)
    _check_fee("A cover fee", port.cover_fee_cents)
    _check_fee("A delay fee", port.delay_fee_cents)
    _check_range("The number of cranes", port.cranes, limits.MAX_CRANES)


def check_stack(stack: Stack) -> None:
    _check_range("The number of tiers", stack.tiers, limits.MAX_TIERS)
    _check_range("A stack's base", stack.base, limits.MAX_TIERS)
    _check_range("The number of plugs", stack.plugs, limits.MAX_TIERS)
    _check_weight("A stack's weight limit", stack.max_weight_kg)


def check_bay(bay: Bay) -> None:
    if bay.length not in (20, 40):
        raise StowageError("A bay's length must be 20 or 40 feet.")
    if bay.row_pitch_m <= 0:
        raise StowageError("The row pitch must be above 0 m.")
    _check_measure("The row pitch", bay.row_pitch_m, limits.MAX_ROW_PITCH_M, " m")
    _check_range("The bay's number", bay.number or 0, limits.MAX_BAY_NUMBER)
    _check_range("The first tier's number", bay.first_tier, limits.MAX_FIRST_TIER)


def check_ship_bay(bay: ShipBay) -> None:
    if not 1 <= bay.number < limits.MAX_BAY_NUMBER:
        raise StowageError(f"A bay's number must be from 1 to {limits.MAX_BAY_NUMBER - 1}.")
    if not bay.stacks:
        raise StowageError("A bay needs at least one slot. Remove the whole bay instead.")
    if bay.section is not None and not 1 <= bay.section <= limits.MAX_SECTIONS:
        raise StowageError(f"A hull section must be from 1 to {limits.MAX_SECTIONS}.")
    check_count(len(bay.stacks), limits.MAX_STACKS, "stacks in a bay")
    for stack in bay.stacks:
        _check_ship_stack(stack)


def _check_ship_stack(stack: ShipStack) -> None:
    _check_range("A row's number", stack.row, limits.MAX_ROW_NUMBER)
    _check_range("The number of tiers", stack.tiers, limits.MAX_TIERS)
    for tier in (stack.first_tier, stack.first_tier_45 or 0):
        _check_range("A tier's number", tier, limits.MAX_TIER_NUMBER)
    _check_range("The number of steps", max(stack.steps), stack.tiers)
    tiers = range(stack.first_tier, stack.tier_number(stack.tiers), 2)
    if stray := [tier for tier in stack.plugs if tier not in tiers]:
        raise StowageError(f"Row {stack.row:02d} has no tier {stray[0]:02d} for a plug.")
    if len(stack.covers) > 2:
        raise StowageError("A stack can touch two covers at most.")
    _check_weight("A stack's weight limit", stack.max_weight_kg)
    _check_weight("A stack's weight limit", stack.max_weight_20_kg)
    if stack.max_height_m is not None:
        _check_metres("A stack's height limit", stack.max_height_m)
    _check_measure("A stack's floor", stack.floor_m or Decimal(0), limits.MAX_METRES, " m")
    _check_measure("A stack's TCG, to either side,", abs(stack.tcg_m or Decimal(0)), limits.MAX_METRES, " m")


def check_rules(rules: Rules) -> None:
    _check_weight("The weight tolerance", rules.weight_tolerance_kg)
    _check_weight("The weight tolerance", rules.tolerance_kg(on_deck=True))
    _check_fee("The roll fee", rules.roll_fee_cents or 0)
    _check_fee("The ballast fee", rules.ballast_fee_cents)
    if rules.max_moment_tm is not None:
        _check_measure("The moment limit", rules.max_moment_tm, limits.MAX_MOMENT_TM, " t·m")


def _check_fee(name: str, cents: int) -> None:
    _check_range(name, amount(cents), amount(limits.MAX_FEE_CENTS))


def _check_metres(name: str, metres: Decimal) -> None:
    if metres <= 0:
        raise StowageError(f"{name} must be above 0 m.")
    _check_measure(name, metres, limits.MAX_METRES, " m")


def _check_weight(name: str, kg: int | None) -> None:
    _check_range(name, tonnes(kg or 0), tonnes(limits.MAX_STACK_KG), " t")


def _check_measure(name: str, value: Decimal, most: int, unit: str) -> None:
    _check_range(name, value, most, unit)
    if to_whole(value, MEASURE_PLACES) is None:
        raise StowageError(f"{name} can have at most {MEASURE_PLACES} decimals.")


def _check_range(name: str, value: int | Decimal, most: int | Decimal, unit: str = "") -> None:
    if not 0 <= value <= most:
        raise _out_of_range(name, most, unit)


def _out_of_range(name: str, most: int | Decimal, unit: str) -> StowageError:
    return StowageError(f"{name} must be from 0 to {most:,}{unit}.")
