"""Refuses, by name, the values that a voyage file cannot hold."""

from decimal import Decimal

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.units import MEASURE_PLACES, amount, to_whole, tonnes
from stowage_app.model.voyage import Bay, Container, Port, Rules, Stack


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise StowageError(f"That makes {count:,} {things}; the limit is {most:,} {things}.")


def check_container(box: Container) -> None:
    if not 0 <= box.weight_kg <= limits.MAX_BOX_KG:
        raise _out_of_range("A box's weight", tonnes(limits.MAX_BOX_KG), " t")
    _check_range("A call's number", box.load, limits.MAX_CALLS)
    _check_range("A call's number", box.discharge, limits.MAX_CALLS)


def check_port(port: Port) -> None:
    _check_range("A restow fee", amount(port.shift_fee_cents), amount(limits.MAX_FEE_CENTS))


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


def check_rules(rules: Rules) -> None:
    _check_weight("The weight tolerance", rules.weight_tolerance_kg)
    if rules.max_moment_tm is not None:
        _check_measure("The moment limit", rules.max_moment_tm, limits.MAX_MOMENT_TM, " t·m")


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
