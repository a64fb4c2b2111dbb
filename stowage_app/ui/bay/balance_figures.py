"""The heeling moment and the stack weights against their limits, as charts."""

from collections.abc import Sequence

from stowage_app.model.balance import heeling_moment_tm, lever_sum, lever_sum_limit, stack_weights_kg
from stowage_app.model.slots import row_number
from stowage_app.model.units import format_moment, tonnes
from stowage_app.model.voyage import Stowage, Voyage
from stowage_app.ui.charts.figure import Bars, Figure, Line

_HALF_BAR = 0.5
_FULL = 100


def moment_figure(voyage: Voyage, departures: Sequence[Stowage], current: int) -> Figure:
    limit, stated = lever_sum_limit(voyage), voyage.rules.max_moment_tm
    over = [limit is not None and abs(lever_sum(voyage, stowage)) > limit for stowage in departures]
    moments = [float(heeling_moment_tm(voyage, stowage)) for stowage in departures]
    texts = [f"{abs(tm):,.0f} {'port' if tm < 0 else 'stbd'}" if round(tm) else "0" for tm in moments]
    bars = Bars("", moments, colours=_colours(over, current), texts=texts)
    if stated is None:
        return _by_departure(voyage, bars)
    return _by_departure(voyage, bars, f"Limit {format_moment(stated)}", [-float(stated), float(stated)])


def fullest_stack_figure(voyage: Voyage, departures: Sequence[Stowage], current: int) -> Figure:
    """At each departure the stack nearest its limit, in per cent; with no limits the heaviest, in tonnes."""
    limits = {
        index: stack.max_weight_kg for index, stack in enumerate(voyage.bay.stacks) if stack.max_weight_kg
    }
    weights = [stack_weights_kg(voyage, stowage) for stowage in departures]
    if not limits:
        heaviest = [max(kgs, default=0) for kgs in weights]
        colours, texts = _colours([False] * len(weights), current), [_tonnes(kg) for kg in heaviest]
        return _by_departure(voyage, Bars("", [kg / 1000 for kg in heaviest], colours=colours, texts=texts))
    fullest = [
        max(((kgs[index], limit) for index, limit in limits.items()), key=lambda pair: pair[0] / pair[1])
        for kgs in weights
    ]
    bars = Bars(
        "",
        [_FULL * kg / limit for kg, limit in fullest],
        colours=_colours([kg > limit for kg, limit in fullest], current),
        texts=[f"{_tonnes(kg)} / {_tonnes(limit)}" for kg, limit in fullest],
    )
    return _by_departure(voyage, bars, "Its limit", [_FULL])


def weight_figure(voyage: Voyage, stowage: Stowage) -> Figure:
    weights, limits = stack_weights_kg(voyage, stowage), [stack.max_weight_kg for stack in voyage.bay.stacks]
    colours = [
        "danger" if limit is not None and kg > limit else "accent"
        for kg, limit in zip(weights, limits, strict=True)
    ]
    ends = [
        (stack + side, limit / 1000)
        for stack, limit in enumerate(limits)
        if limit is not None
        for side in (-_HALF_BAR, _HALF_BAR)
    ]
    marks = Line("Limit", [x for x, _ in ends], [y for _, y in ends], "danger", in_pairs=True)
    bars = Bars("Weight by row", [kg / 1000 for kg in weights], colours=colours)
    rows = [f"{row_number(voyage.bay, stack):02d}" for stack in range(len(weights))]
    return Figure([marks] if ends else [], [bars], rows)


def _by_departure(voyage: Voyage, bars: Bars, limit_name: str = "", limits: Sequence[float] = ()) -> Figure:
    across = [-_HALF_BAR, len(bars.values) - _HALF_BAR] * len(limits)
    line = Line(limit_name, across, sorted([*limits] * 2), "danger", dashed=True, in_pairs=True)
    ports = [voyage.port(call).code for call in voyage.departure_calls]
    return Figure([line] if limits else [], [bars], ports, horizontal=True)


def _colours(over: Sequence[bool], current: int) -> list[str]:
    return ["danger" if bad else "accent" if call == current else "muted" for call, bad in enumerate(over, 1)]


def _tonnes(kg: int) -> str:
    return f"{tonnes(round(kg, -2)):,}"
