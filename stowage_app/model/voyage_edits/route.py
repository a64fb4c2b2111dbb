"""Edits of the route. Boxes and pins stay with their ports, whatever number those calls get."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.voyage import ON_ARRIVAL, Port, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_pins
from stowage_app.model.voyage_edits.bounds import check_count, check_port
from stowage_app.model.voyage_edits.containers import (
    change_containers,
    delete_containers,
    order_after_move,
)

NO_POD = 0
"""The `discharge` of a box whose POD is still to be chosen."""


def update_ports(voyage: Voyage, changes: Mapping[int, Port]) -> Voyage:
    """The keys are indexes into `Voyage.ports`."""
    for port in changes.values():
        check_port(port)
    return replace(voyage, ports=tuple(changes.get(index, port) for index, port in enumerate(voyage.ports)))


def add_call(voyage: Voyage, port: Port, call: int) -> Voyage:
    """`port` becomes call number `call`."""
    check_count(len(voyage.ports) + 1, MAX_CALLS, "calls")
    check_port(port)
    return _rerouted(voyage, [*voyage.calls[: call - 1], port, *voyage.calls[call - 1 :]])


def move_calls(voyage: Voyage, calls: Sequence[int], before: int | None) -> Voyage:
    """Puts `calls` in front of the call `before`, or last."""
    return _rerouted(voyage, order_after_move(voyage.calls, calls, before))


def remove_call(voyage: Voyage, call: int, *, new_pol: int | None, new_pod: int | None) -> Voyage:
    """The call's cargo goes to other calls, given by their present numbers; None deletes those boxes."""
    for field, other in (("load", new_pol), ("discharge", new_pod)):
        rows = [row for row, box in enumerate(voyage.containers) if getattr(box, field) == call]
        if other is None:
            voyage = delete_containers(voyage, rows)
        else:
            voyage = change_containers(voyage, rows, **{field: other})
    return _rerouted(voyage, [kept for kept in voyage.calls if kept != call])


def stand_ins(voyage: Voyage, call: int) -> tuple[int, int]:
    """The POL and the POD nearest to `call` that keep its boxes' trips in order, where there are such."""
    others = [other for other in voyage.calls if other != call]
    if not others:
        return ON_ARRIVAL, NO_POD
    return (call - 1 if call > 1 else others[0]), (call + 1 if call < len(voyage.ports) else others[-1])


def _rerouted(voyage: Voyage, route: Sequence[int | Port]) -> Voyage:
    """`route` holds the present numbers of the calls that stay, and the new ports."""
    numbers = {0: 0} | {old: new for new, old in enumerate(route, 1) if isinstance(old, int)}

    def renumbered(call: int) -> int:
        # A call that is not on the route stays off it.
        return numbers.get(call, min(max(call, len(route) + 1), MAX_CALLS))

    # The lock holds for as long as the route starts as it did.
    locked = takewhile(lambda call: numbers.get(call) == call, range(1, voyage.locks.until_call + 1))
    rerouted = replace(
        voyage,
        locks=replace(voyage.locks, until_call=max(locked, default=0)),
        ports=tuple(voyage.port(stop) if isinstance(stop, int) else stop for stop in route),
        containers=tuple(
            replace(box, load=renumbered(box.load), discharge=renumbered(box.discharge))
            for box in voyage.containers
        ),
        pins=tuple(replace(pin, call=numbers[pin.call]) for pin in voyage.pins if pin.call in numbers),
    )
    return without_void_pins(rerouted)
