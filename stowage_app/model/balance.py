"""Stack weights and the heeling moment."""

from decimal import Decimal
from fractions import Fraction
from math import floor

from stowage_app.model.voyage import Bay, Stowage, Voyage

# A lever is half a row pitch, and a tonne is 1,000 kg.
_LEVER_KG_PER_PITCH_TONNE = 2000


def stack_weights_kg(voyage: Voyage, stowage: Stowage) -> list[int]:
    boxes = voyage.by_id
    return [sum(boxes[box].weight_kg for box in ids) for ids in stowage]


def lever_sum(voyage: Voyage, stowage: Stowage) -> int:
    """A lone bay's heeling moment as a whole number: kilograms times `Bay.lever`."""
    return sum(kg * voyage.bay.lever(stack) for stack, kg in enumerate(stack_weights_kg(voyage, stowage)))


def lever_sum_limit(voyage: Voyage) -> int | None:
    """The largest `lever_sum`, to either side, that the moment limit allows."""
    if voyage.rules.max_moment_tm is None:
        return None
    return floor(
        Fraction(voyage.rules.max_moment_tm) * _LEVER_KG_PER_PITCH_TONNE / Fraction(voyage.bay.row_pitch_m)
    )


def moment_tm(bay: Bay, lever_kg: int) -> Decimal:
    """Kilograms times `Bay.lever`, in tonne-metres."""
    return lever_kg * bay.row_pitch_m / _LEVER_KG_PER_PITCH_TONNE


def heeling_moment_tm(voyage: Voyage, stowage: Stowage) -> Decimal:
    """Tonne-metres; negative to port."""
    weights = zip(stack_weights_kg(voyage, stowage), voyage.layout.stacks, strict=False)
    return sum((kg * (stack.tcg_m or Decimal(0)) for kg, stack in weights), Decimal(0)) / 1000
