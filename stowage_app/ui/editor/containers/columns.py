"""The columns of the container list."""

from stowage_app.model.units import tonnes
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Voyage, pol_text
from stowage_app.model.voyage_edits.route import NO_POD
from stowage_app.ui.editor.entry import read_box_kg, read_call, read_flag, read_pol
from stowage_app.ui.editor.table.column import Column


def pol_calls(voyage: Voyage) -> list[int]:
    return [ON_ARRIVAL, *voyage.departure_calls]


def _pod_text(voyage: Voyage, call: int) -> str:
    return "" if call == NO_POD else voyage.call_label(call)


ID = Column("Container", "id", "", unique=True)
WEIGHT = Column(
    "Tonnes",
    "weight_kg",
    "00.000",
    show=lambda voyage, kg: str(tonnes(kg)),
    read=lambda voyage, text: read_box_kg(text),
    tip="Gross weight, to the kilogram: 21.4 or 21400 kg",
    figure=True,
)
POL = Column(
    "POL",
    "load",
    "CNSHA",
    show=pol_text,
    read=read_pol,
    tip=f"Port of loading; “{ON_BOARD}” for a box that is in the bay when the ship reaches its first call",
    choices=lambda voyage: [pol_text(voyage, call) for call in pol_calls(voyage)],
)
POD = Column(
    "POD",
    "discharge",
    "CNSHA",
    show=_pod_text,
    read=read_call,
    tip="Port of discharge",
    choices=lambda voyage: [voyage.call_label(call) for call in voyage.calls],
)
REEFER = Column(
    "Reefer",
    "reefer",
    "00",
    show=lambda voyage, reefer: "Yes" if reefer else "",
    read=lambda voyage, text: read_flag(text),
    tip="Reefer: needs a slot with a plug",
    tick=True,
    short_title="R",
)
TYPE = Column("Type", "type", "22G1", tip="Size and type, such as 22G1")
NOTE = Column("Note", "note", "")

COLUMNS = (ID, TYPE, WEIGHT, POL, POD, REEFER, NOTE)
