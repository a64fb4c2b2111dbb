"""Voyages that many tests share."""

import json
from pathlib import Path

from stowage_app import (
    Bay,
    Container,
    Port,
    Rules,
    Ship,
    ShipBay,
    ShipStack,
    Stack,
    Voyage,
    read_voyage_file,
    with_arrival_slots,
)
from stowage_app.model.plan import priced_plan
from stowage_app.model.stows import departures_from

DATA = Path(__file__).parent / "data"
TINY_OPTIMA = json.loads((DATA / "optima.json").read_text(encoding="utf-8"))


def sample(name):
    return read_voyage_file(DATA / f"{name}.json")


def paper_example():
    """Table 1 of Zhang et al. (2018) with the plan of their Figure 2, which costs 95."""
    return sample("table1-figure2")


def box(id, tonnes, load, discharge, **more):
    return Container(id, round(tonnes * 1000), load, discharge, **more)


def voyage_of(fees, stacks, boxes, **more):
    """`stacks` are `Stack`s or tier counts."""
    return Voyage(
        ports=tuple(Port(f"P{call}", round(fee * 100)) for call, fee in enumerate(fees, 1)),
        bay=Bay(tuple(Stack(stack) if isinstance(stack, int) else stack for stack in stacks)),
        containers=tuple(boxes),
        **more,
    )


def small_ship(*numbers, rows=(0,), tiers=3, **limits):
    """Each bay has a hold stack and a deck stack in each row, with one cover between them."""
    stacks = tuple(ShipStack(row, first, tiers, ("A",), **limits) for row in rows for first in (2, 82))
    return Ship(tuple(ShipBay(number, stacks) for number in numbers))


def ship_voyage(fees, ship, boxes, arrival=None, rules=Rules(None), **more):  # noqa: B008
    """`arrival` gives each box on board its bay-row-tier."""
    ports = tuple(Port(f"P{call}", round(fee * 100)) for call, fee in enumerate(fees, 1))
    voyage = Voyage(ports, containers=tuple(boxes), rules=rules, ship=ship, **more)
    return with_arrival_slots(voyage, arrival or {})


def plan_of(voyage, *stows, **more):
    """`stows` are, for the first calls, the bay-row-tier of each box that is loaded or moved there."""
    stows += ({},) * (len(voyage.departure_calls) - len(stows))
    calls = [{box: voyage.layout.find_slot(code) for box, code in each.items()} for each in stows]
    return priced_plan(voyage, departures_from(voyage, calls), **more)
