"""A ship as its file describes it: bays, stacks and the hull."""

from dataclasses import dataclass
from decimal import Decimal

from stowage_app.model.extensible import Extensible
from stowage_app.model.slots import End

STANDARD_HEIGHT_M = Decimal("2.591")
HIGH_CUBE_HEIGHT_M = Decimal("2.896")
LOWEST_DECK_TIER = 50


@dataclass(frozen=True)
class ShipStack(Extensible):
    """One row of a bay, in the hold or on deck. `first_tier`, `first_tier_45` and `plugs` are tier numbers.

    `covers` names the hatch covers of its bay that it lies under or stands on. `steps` counts the lowest
    slots, fore and aft, that are hull. A tier with two plugs is in `plugs` twice. `barred` has the tier
    number and end of each slot that the stack lacks, though a box of the other length may fit there.
    """

    row: int
    first_tier: int
    tiers: int
    covers: tuple[str, ...] = ()
    lengths: tuple[int, ...] = (20, 40)
    first_tier_45: int | None = None
    steps: tuple[int, int] = (0, 0)
    max_height_m: Decimal | None = None
    max_weight_kg: int | None = None
    max_weight_20_kg: int | None = None
    plugs: tuple[int, ...] = ()
    tcg_m: Decimal | None = None
    floor_m: Decimal | None = None
    barred: tuple[tuple[int, End], ...] = ()

    def tier_number(self, tier: int) -> int:
        """The number, such as 84, of the tier with this index."""
        return self.first_tier + 2 * tier

    def plugs_at(self, tier: int) -> int:
        return self.plugs.count(self.tier_number(tier))

    def bars(self, tier: int, end: End) -> bool:
        return bool(self.barred) and (self.tier_number(tier), end) in self.barred

    def takes_45_at(self, tier: int) -> bool:
        return self.first_tier_45 is not None and self.tier_number(tier) >= self.first_tier_45


@dataclass(frozen=True)
class ShipBay(Extensible):
    """An even `number` has a fore and an aft end; an odd one takes 20 ft boxes only.

    `apart` lets cranes work it and the bay before at once. `section` is its hull section, from 1.
    """

    number: int
    stacks: tuple[ShipStack, ...]
    apart: bool = False
    section: int | None = None


@dataclass(frozen=True)
class Section(Extensible):
    """A length of the hull, with the empty ship's share of weight. Metres, tonnes and tonne-metres."""

    lcg: float
    weight: float
    vcg: float
    min_shear: float
    max_shear: float
    max_bending: float


@dataclass(frozen=True)
class Hydrostatics(Extensible):
    """How the hull floats at one displacement; `buoyancy` has tonnes for each section."""

    displacement: float
    min_lcg: float
    max_lcg: float
    km: float
    buoyancy: tuple[float, ...]


@dataclass(frozen=True)
class Tank(Extensible):
    """A ballast tank. Its `sections`, counted from 1, share its weight equally."""

    capacity: float
    lcg: float
    tcg: float
    vcg_empty: float
    vcg_full: float
    sections: tuple[int, ...]


@dataclass(frozen=True)
class Hull(Extensible):
    """What a planning check of trim, list, GM and strength needs. Sections run from bow to stern."""

    sections: tuple[Section, ...]
    hydrostatics: tuple[Hydrostatics, ...]
    min_gm: float
    max_tcg: float
    tanks: tuple[Tank, ...] = ()


@dataclass(frozen=True)
class Ship(Extensible):
    """Bays from bow to stern. It is `guessed` from the slots in use until a planner confirms it."""

    bays: tuple[ShipBay, ...]
    name: str = ""
    hull: Hull | None = None
    call_sign: str = ""
    guessed: bool = False


def is_on_deck(stack: ShipStack) -> bool:
    return stack.first_tier >= LOWEST_DECK_TIER
