"""From where and to where the boxes of each row go."""

from functools import cache, partial

from stowage_app.files.lists.cells import is_blank, parse_whole
from stowage_app.files.lists.choices import Choices, Setting, quoted
from stowage_app.files.lists.entries import Entry, Trip, repeat_types
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.ports import PortFinder, split_call
from stowage_app.files.lists.table import ListTable
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Voyage

_ENDS = ((Field.POL, Field.POL_CALL, Setting.LOAD_PORT), (Field.POD, Field.POD_CALL, Setting.DISCHARGE_PORT))


def read_ports(entries: list[Entry], table: ListTable, choices: Choices, finder: PortFinder) -> None:
    """From a row's own cell, else the user's answer, the row above, a heading or the sheet's name."""
    own = _own_ports(table, finder)
    as_above = (
        any(map(_leaves_repeats_blank, own, own[::-1])) if choices.as_above is None else choices.as_above
    )
    headed = _headed_ports(table, own, finder)
    for end, (named, call, setting) in enumerate(_ENDS):
        fills = choices.as_above or (as_above and _leaves_repeats_blank(own[end], own[1 - end], least=1))
        given, typed, above = (choices.load_port, choices.discharge_port)[end], table.typed(named), ""
        rows = zip(entries, own[end], headed[end], table.cells(call), strict=True)
        for index, (entry, text, heading, number) in enumerate(rows):
            above = text or above
            port = typed.get(index) or text or given or ""
            if not port and (port := above if fills else ""):
                entry.doubt(f"A blank {named.label} is read as the one above in {{rows}}.", Setting.AS_ABOVE)
            elif not port and (port := heading):
                source = "the sheet's name" if port in table.layout.sheet.name else "a heading"
                entry.doubt(
                    f"The {named.label} of {{rows}} is taken from {source}: {{cells}}.", setting, port
                )
            setattr(entry, named.value, choices.ports.get(port) or _with_call(port, number))
    if as_above and _leaves_repeats_blank([entry.kind.code for entry in entries], own[1], least=1):
        repeat_types(entries)


def _headed_ports(table: ListTable, own: list[list[str]], finder: PortFinder) -> list[list[str]]:
    """A port with no label, over a part of the list or on the sheet's tab, is the end that the list lacks."""
    headed = [table.stated(Field.POL), table.stated(Field.POD)]
    lacking = [end for end in (0, 1) if not any(own[end]) and not any(headed[end])]
    on_tab = finder.within(table.layout.sheet.name)
    for end in lacking:
        if len(on_tab) == 2:
            headed[end] = [on_tab[end]] * len(table.rows)
        elif len(lacking) == 1:
            is_port = cache(finder.is_port)
            headed[end] = [text if is_port(text) else "".join(on_tab[:1]) for text in table.sections()]
    return headed


def _own_ports(table: ListTable, finder: PortFinder) -> list[list[str]]:
    layout = table.layout
    ends = [
        ["" if is_blank(text) else text for text in table.cells(named)] for named in (Field.POL, Field.POD)
    ]
    if Field.PORTS not in layout.columns:
        return ends
    split, backwards = cache(finder.split), layout.title(layout.columns[Field.PORTS]).pod_first
    pairs = [("", "") if is_blank(text) else split(text) for text in table.cells(Field.PORTS)]
    return [
        [own or pair[end ^ backwards] for own, pair in zip(ends[end], pairs, strict=True)] for end in (0, 1)
    ]


def _leaves_repeats_blank(cells: list[str], others: list[str], least: int = 2) -> bool:
    """Whether a port is written only where it changes. Where the other port changes, it may be repeated."""
    blanks = repeats = 0
    above = other_above = ""
    for text, other in zip(cells, others, strict=True):
        blanks += not text
        repeats += bool(text) and text == above and (other in ("", other_above) or all(others))
        above, other_above = text or above, other or other_above
    return bool(cells and cells[0]) and blanks >= least and repeats < blanks


def _with_call(port: str, call: str) -> str:
    number = parse_whole(call) if call else None
    return f"{port} (call {number})" if number and split_call(port)[1] is None else port


def find_trips(entries: list[Entry], voyage: Voyage, updating: bool) -> None:
    """A box from a port before the route is on board if it has a slot, or if the voyage has it so."""
    finder = PortFinder(voyage.ports)
    trip_of = cache(partial(_find_trip, finder))
    port_of = cache(lambda text: text if finder.calls(text) else finder.of_terminal(text))
    for entry in entries:
        entry.trip = trip_of(entry.pol, entry.pod)
        if entry.pol in entry.trip.unknown and not port_of(entry.pol):
            known = voyage.by_id.get(entry.id) if updating else None
            if voyage.layout.find_slot(entry.slot) or (known and known.load == ON_ARRIVAL):
                entry.trip = trip_of(ON_BOARD, port_of(entry.pod) or entry.pod)
                text = "The POL is not on the route in {rows} ({cells}): taken as on board on arrival."
                entry.doubt(text, Setting.PORT_NAMES, entry.pol)
        if entry.trip.unknown and all(ports := [port_of(text) for text in (entry.pol, entry.pod)]):
            text = (
                "A name that only starts with a port of the route is read as that port in {rows} ({cells})."
            )
            entry.doubt(text, Setting.PORT_NAMES, entry.trip.unknown[0])
            entry.trip = trip_of(*ports)
        entry.faults += entry.trip.faults
        if entry.trip.open_to_choice:
            entry.doubt(
                "The ship calls twice at a port in {rows}; the shortest trip is taken. "
                'For another, write the port with its call, as in "CNSHA (call 1)".'
            )


def _find_trip(finder: PortFinder, pol: str, pod: str) -> Trip:
    loads = finder.calls(pol)
    discharges = tuple(call for call in finder.calls(pod) if call != ON_ARRIVAL)
    ends = ((Field.POL, "load port", pol, loads), (Field.POD, "discharge port", pod, discharges))
    faults = tuple(
        (named, f"{noun} {quoted(text)} is not on the route" if text else f"no {noun} ({named.label})")
        for named, noun, text, calls in ends
        if not calls
    )
    if faults:
        return Trip(faults=faults, unknown=tuple(text for _, _, text, calls in ends if text and not calls))
    pairs = [(load, discharge) for load in loads for discharge in discharges if load < discharge]
    if not pairs:
        order = "is the same as" if loads == discharges else "is before"
        return Trip(faults=((Field.POD, f"discharge {quoted(pod)} {order} load {quoted(pol)}"),))
    return Trip(*min(pairs, key=lambda pair: pair[1] - pair[0]), open_to_choice=len(pairs) > 1)
