"""Small invented messages."""

from stowage_app.files.edi.arrival import arrival_of
from stowage_app.files.edi.calls import new_port
from stowage_app.files.edi.reading import read_report
from stowage_app.model.problems import find_problems
from stowage_app.model.slots import slots_by_id

ROUTE = ("DEHAM", "BEANR", "GBSOU")
HEADER = ("TDT+20+07E+++NOR:172:20+++LAXY7:103:ZZZ:NORDKAPP", "LOC+5+NLRTM:139:6", "LOC+61+DEHAM:139:6")


def message(*groups, kind="BAPLIE:D:95B:UN:SMDG22", header=HEADER, begin="BGM++1+9"):
    segments = [f"UNH+1+{kind}", begin, *header, *(segment for group in groups for segment in group)]
    lines = ["UNB+UNOA:2+A+B+260301:0800+1", *segments, f"UNT+{len(segments) + 1}+1", "UNZ+1+1"]
    return "".join(f"{line}'\n" for line in lines).encode("latin-1")


def cell(slot, number, code="42G1", pod="BEANR", *more, weight="MEA+WT++KGM:20000", status="5", after=()):
    """One box as version 2 has it."""
    ports = ["LOC+9+NLRTM", f"LOC+11+{pod}"]
    equipment = f"EQD+CN+{number}+{code}+++{status}"
    return [f"LOC+147+{slot}::5", *filter(None, [weight]), *more, *ports, "RFF+BM:1", equipment, *after]


def imported(data, route=ROUTE, **more):
    arrival = arrival_of(read_report(data), ports=[new_port(code) for code in route], **more)
    assert find_problems(arrival.voyage) == []
    return arrival


def slots(voyage, stowage=None):
    found = slots_by_id(voyage.arrival if stowage is None else stowage)
    return {box: voyage.layout.slot_code(slot) for box, slot in found.items()}


def warned(arrival, *words):
    return any(all(word in line for word in words) for line in arrival.warnings)
