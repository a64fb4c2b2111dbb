"""The load and discharge call of each row."""

from functools import cache
from typing import NamedTuple

from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.numbers import parse_whole
from stowage_app.files.lists.ports import PortFinder, split_call
from stowage_app.files.lists.remarks import quoted
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_keys import is_blank
from stowage_app.model.voyage import ON_ARRIVAL


class Trip(NamedTuple):
    load: int = 0
    discharge: int = 0
    faults: tuple[tuple[Field, str], ...] = ()
    unknown: tuple[str, ...] = ()
    """Ports that are not on the route."""
    open_to_choice: bool = False
    """A port is called at twice, and more than one pair of calls would do."""


def port_cells(table: Table, named: Field, choices: Choices) -> list[str]:
    """As the list writes them, after the user's choices, with the call's number where the list has it."""
    given, numbered = (
        (choices.load_port, Field.POL_CALL)
        if named is Field.POL
        else (choices.discharge_port, Field.POD_CALL)
    )

    @cache
    def settled(text: str, call: str) -> str:
        if is_blank(text):
            return given or ""
        if text in choices.ports:
            return choices.ports[text]
        number = parse_whole(call)
        return f"{text} (call {number})" if number and split_call(text)[1] is None else text

    if given and named not in table.layout.columns:
        return table.corrected(named, [given] * len(table.rows))
    return list(map(settled, table.corrected(named), table.cells(numbered)))


def find_trip(finder: PortFinder, pol: str, pod: str) -> Trip:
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
