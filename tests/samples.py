"""Voyages that many tests share."""

import json
from pathlib import Path

from stowage_app import Bay, Container, Port, Stack, Voyage, read_voyage_file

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
