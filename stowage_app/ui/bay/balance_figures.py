"""The hull's figures, the heeling moment and the stack weights against their limits, as charts."""

from collections.abc import Sequence

from stowage_app.drawing.bay import stack_load_kg
from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.layout import across
from stowage_app.model.ship import Tank
from stowage_app.model.stability import Condition, Gauge
from stowage_app.model.units import format_moment, tonnes
from stowage_app.model.voyage import Stowage, Voyage
from stowage_app.ui.charts.figure import Bars, Figure, Line
from stowage_app.ui.charts.limit_bars import Limit

_HALF_BAR = 0.5
_FULL = 100


def hull_limits(afloat: Condition) -> list[Limit]:
    gm, lcg, tcg = afloat.gm, afloat.lcg, afloat.tcg
    side = "" if abs(tcg.value) < 0.005 else " port" if tcg.value < 0 else " stbd"
    metres = (
        ("GM", gm, f"{gm.value:.2f} m", f"at least {gm.least:.2f}"),
        ("Trim", lcg, f"{lcg.value:.2f} m", f"LCG {lcg.least:.2f} to {lcg.most:.2f}"),
        ("List", tcg, f"{abs(tcg.value):.2f} m{side}", f"TCG within {tcg.most:.2f}"),
    )
    limits = [
        Limit(name, text, allowed, g.value, g.least, g.most, g.holds) for name, g, text, allowed in metres
    ]
    for name, gauges in (("Shear", afloat.shear), ("Bending", afloat.bending)):
        share, section = max((_share_of_limit(gauge), number) for number, gauge in enumerate(gauges, 1))
        holds = all(gauge.holds for gauge in gauges)
        limits.append(Limit(name, f"{share:.0%} of limit", f"at section {section}", share, 0, 1, holds))
    return limits


def _share_of_limit(gauge: Gauge) -> float:
    limit = gauge.most if gauge.value >= 0 else gauge.least
    return gauge.value / limit if limit else float(bool(gauge.value))


def strength_figure(gauges: Sequence[Gauge], unit: float = 1) -> Figure:
    """With the bow to the right, as in the profile."""
    ordered, places = gauges[::-1], range(len(gauges))
    lines = [
        Line("", places, [getattr(gauge, side) / unit for gauge in ordered], "danger", dashed=True)
        for side in ("least", "most")
    ]
    bars = Bars(
        "", [g.value / unit for g in ordered], colours=["accent" if g.holds else "danger" for g in ordered]
    )
    return Figure(lines, [bars], [str(len(gauges) - place) for place in places])


def ballast_figure(tanks: Sequence[Tank], ballast: Sequence[int]) -> Figure:
    """The tanks that hold any, by how full they are."""
    used = [
        (number, tank, held)
        for number, (tank, held) in enumerate(zip(tanks, ballast, strict=False), 1)
        if held
    ]
    bars = Bars(
        "",
        [_FULL * held / tank.capacity for _, tank, held in used],
        texts=[f"{held:,} / {tank.capacity:,.0f}" for _, tank, held in used],
    )
    names = [
        f"{number} {'port' if tank.tcg < 0 else 'stbd' if tank.tcg else 'centre'}" for number, tank, _ in used
    ]
    full = Line("", [-_HALF_BAR, len(used) - _HALF_BAR], [_FULL, _FULL], "muted", dashed=True)
    return Figure([full], [bars], names, horizontal=True)


def moment_figure(voyage: Voyage, departures: Sequence[Stowage], current: int) -> Figure:
    stated, exact = voyage.rules.max_moment_tm, [heeling_moment_tm(voyage, stowage) for stowage in departures]
    over, moments = [stated is not None and abs(tm) > stated for tm in exact], [float(tm) for tm in exact]
    texts = [f"{abs(tm):,.0f} {'port' if tm < 0 else 'stbd'}" if round(tm) else "0" for tm in moments]
    bars = Bars("", moments, colours=_colours(over, current), texts=texts)
    if stated is None:
        return _by_departure(voyage, bars)
    return _by_departure(voyage, bars, f"Limit {format_moment(stated)}", [-float(stated), float(stated)])


def fullest_stack_figure(voyage: Voyage, departures: Sequence[Stowage], current: int) -> Figure:
    """At each departure the stack nearest its limit, in per cent; with no limits the heaviest, in tonnes."""
    loads = [
        [stack_load_kg(voyage, stack, ids) for stack, ids in enumerate(stowage)] for stowage in departures
    ]
    limited = [[(kg, limit) for kg, limit in stacks if limit] for stacks in loads]
    if not all(limited):
        heaviest = [max((kg for kg, _ in stacks), default=0) for stacks in loads]
        colours, texts = _colours([False] * len(loads), current), [_tonnes(kg) for kg in heaviest]
        return _by_departure(voyage, Bars("", [kg / 1000 for kg in heaviest], colours=colours, texts=texts))
    fullest = [max(stacks, key=lambda pair: pair[0] / pair[1]) for stacks in limited]
    bars = Bars(
        "",
        [_FULL * kg / limit for kg, limit in fullest],
        colours=_colours([kg > limit for kg, limit in fullest], current),
        texts=[f"{_tonnes(kg)} / {_tonnes(limit)}" for kg, limit in fullest],
    )
    return _by_departure(voyage, bars, "Its limit", [_FULL])


def weight_figure(voyage: Voyage, stowage: Stowage, stacks: Sequence[int]) -> Figure:
    shapes = voyage.layout.stacks
    stacks = sorted(stacks, key=lambda stack: across(shapes[stack].row))
    weights, limits = zip(*(stack_load_kg(voyage, stack, stowage[stack]) for stack in stacks), strict=True)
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
    rows = [f"{shapes[stack].row:02d}" for stack in stacks]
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
