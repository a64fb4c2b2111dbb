"""Where an axis gets its labels."""

import math

Ticks = list[tuple[float, str]]


def round_ticks(low: float, high: float, most: int, unit: str = "", whole: bool = False) -> Ticks:
    """At most `most` steps of 1, 2 or 5 times a power of ten, from `low` to `high`."""
    rough = max((high - low) / max(most, 1), 1 if whole else 0.01)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    places = max(0, -math.floor(math.log10(step)))
    steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(n * step, f"{n * step:,.{places}f} {unit}".rstrip()) for n in steps]


def thinned_ticks(names: list[str], most: int) -> Ticks:
    """Every name if there is room, otherwise every second, third and so on."""
    every = math.ceil(len(names) / max(most, 1))
    return [(index, name) for index, name in enumerate(names) if index % every == 0]
