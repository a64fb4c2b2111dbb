"""How the loaded ship floats. A planning check, never an approved stability calculation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import inf

from stowage_app.model.ship import Hull, Hydrostatics
from stowage_app.model.stack_rules import standing
from stowage_app.model.voyage import Stowage, Voyage

SLACK_M = 0.005
SLACK_T = 1.0
"""Also for tonne-metres."""


@dataclass(frozen=True)
class Gauge:
    """A figure of the floating ship against its limits."""

    name: str
    value: float
    least: float
    most: float
    unit: str

    @property
    def holds(self) -> bool:
        slack = SLACK_M if self.unit == "m" else SLACK_T
        return self.least - slack <= self.value <= self.most + slack

    def __str__(self) -> str:
        low = self.value < self.least
        places, limit = 2 if self.unit == "m" else 0, self.least if low else self.most
        side = "under the least allowed" if low else "against a limit of"
        return f"{self.name} is {self.value:,.{places}f} {self.unit}, {side} {limit:,.{places}f} {self.unit}"


@dataclass(frozen=True)
class Condition:
    """`shear` and `bending` are by section, from the bow."""

    displacement_t: float
    kg_m: float
    lcg: Gauge
    tcg: Gauge
    gm: Gauge
    shear: tuple[Gauge, ...]
    bending: tuple[Gauge, ...]

    @property
    def gauges(self) -> tuple[Gauge, ...]:
        return self.lcg, self.tcg, self.gm, *self.shear, *self.bending


class Afloat:
    """The ship with this cargo and ballast. A stowage that differs little is quick to work out from it."""

    def __init__(self, voyage: Voyage, hull: Hull, stowage: Stowage, ballast: Sequence[int] = ()) -> None:
        self._voyage, self._hull, self._stowage = voyage, hull, stowage
        self._masses = _Masses([0.0] * len(hull.sections))
        for number, section in enumerate(hull.sections, 1):
            self._masses.add(section.weight, (number,), section.lcg, 0, section.vcg)
        for tank, tonnes in zip(hull.tanks, ballast, strict=False):
            vcg = tank.vcg_empty + (tank.vcg_full - tank.vcg_empty) * tonnes / tank.capacity
            self._masses.add(tonnes, tank.sections, tank.lcg, tank.tcg, vcg)
        for stack, ids in enumerate(stowage):
            self._add_stack(self._masses, stack, ids, 1)

    def condition(self, stowage: Stowage) -> Condition | None:
        """None when the displacement is off the hydrostatic table."""
        masses = replace(self._masses, by_section=list(self._masses.by_section))
        for stack, (old, new) in enumerate(zip(self._stowage, stowage, strict=True)):
            if old is not new:
                self._add_stack(masses, stack, old, -1)
                self._add_stack(masses, stack, new, 1)
        return _floating(self._hull, masses)

    def _add_stack(self, masses: "_Masses", index: int, ids: Sequence[str], sign: int) -> None:
        layout = self._voyage.layout
        boxes = standing(self._voyage, index, ids) if ids else ()
        if kg := sum(each.box.weight_kg for each in boxes):
            stack, section = layout.stacks[index], layout.ship.bays[layout.bay_of[index]].section or 1
            up = sum(each.box.weight_kg * (each.foot_m + each.box.height_m / 2) for each in boxes) / kg
            lcg, vcg = self._hull.sections[section - 1].lcg, float(stack.floor_m or 0) + float(up)
            masses.add(sign * kg / 1000, (section,), lcg, float(stack.tcg_m or 0), vcg)


@dataclass
class _Masses:
    """Tonnes by section, and moments about midships, the centre line and the keel."""

    by_section: list[float]
    along: float = 0.0
    across: float = 0.0
    up: float = 0.0

    def add(self, tonnes: float, sections: Sequence[int], lcg: float, tcg: float, vcg: float) -> None:
        for section in sections:
            self.by_section[section - 1] += tonnes / len(sections)
        self.along += tonnes * lcg
        self.across += tonnes * tcg
        self.up += tonnes * vcg


def condition(voyage: Voyage, stowage: Stowage, ballast: Sequence[int] = ()) -> Condition | None:
    """None without a hull, or when the displacement is off its hydrostatic table."""
    hull = voyage.hull
    return None if hull is None else Afloat(voyage, hull, stowage, ballast).condition(stowage)


def _floating(hull: Hull, masses: _Masses) -> Condition | None:
    total = sum(masses.by_section)
    if not total or (afloat := hydrostatics_at(hull, total)) is None:
        return None
    net = [weight - buoyancy for weight, buoyancy in zip(masses.by_section, afloat.buoyancy, strict=True)]
    return Condition(
        total,
        masses.up / total,
        Gauge("LCG (trim)", masses.along / total, afloat.min_lcg, afloat.max_lcg, "m"),
        Gauge("TCG (list)", masses.across / total, -hull.max_tcg, hull.max_tcg, "m"),
        Gauge("GM", afloat.km - masses.up / total, hull.min_gm, inf, "m"),
        tuple(
            Gauge(f"Shear at section {number}", shear, section.min_shear, section.max_shear, "t")
            for number, (section, shear) in enumerate(zip(hull.sections, accumulate(net), strict=True), 1)
        ),
        tuple(_bending(hull, net, index) for index in range(len(net))),
    )


def hydrostatics_at(hull: Hull, displacement: float) -> Hydrostatics | None:
    around = (
        p for p in pairwise(hull.hydrostatics) if p[0].displacement <= displacement <= p[1].displacement
    )
    if (rows := next(around, None)) is None:
        return None
    low, high = rows
    share = (displacement - low.displacement) / (high.displacement - low.displacement)

    def between(first: float, second: float) -> float:
        return first + share * (second - first)

    return Hydrostatics(
        displacement,
        between(low.min_lcg, high.min_lcg),
        between(low.max_lcg, high.max_lcg),
        between(low.km, high.km),
        tuple(map(between, low.buoyancy, high.buoyancy)),
    )


def _bending(hull: Hull, net: Sequence[float], index: int) -> Gauge:
    """Taken from the nearer end of the ship."""
    here = hull.sections[index]
    towards_the_end = range(index) if here.lcg >= 0 else range(index + 1, len(net))
    moment = sum(net[other] * abs(hull.sections[other].lcg - here.lcg) for other in towards_the_end)
    return Gauge(f"Bending at section {index + 1}", moment, -here.max_bending, here.max_bending, "t·m")
