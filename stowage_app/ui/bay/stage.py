"""What every widget of the bay view looks at: the plan on show, the instant, the bay and the colouring."""

from dataclasses import replace
from enum import StrEnum
from operator import is_not

from PySide6.QtCore import QObject, Signal

from stowage_app.drawing.frame import Frame, Frames
from stowage_app.drawing.style import BayStyle, ColourBy, marks_of
from stowage_app.model.plan import Plan
from stowage_app.model.plan_edits.fitting import fitted_departures, has_trip
from stowage_app.model.remembering import remembered
from stowage_app.model.slots import End, Slot
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_slots
from stowage_app.ui.bay.playback import Playback
from stowage_app.ui.document import Document
from stowage_app.ui.look.themes import current_theme


class Scale(StrEnum):
    """How much of the ship is on show. A lone bay has only the last."""

    SHIP = "Ship"
    PLAN = "General plan"
    BAY = "Bay"


class Stage(QObject):
    """`bay` is the index of the bay that the large view shows, and `end` its one end if not both."""

    reloaded = Signal()
    restyled = Signal()
    refocused = Signal()
    """The scale, the bay or the end is different."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.colour_by = ColourBy.POD
        self.highlight: int | None = None
        self.scale, self.bay = Scale.BAY, 0
        self.end: End | None = None
        self._frame: tuple[object, Frame] | None = None
        self._shown = self._to_show()
        self.frames = self._new_frames()
        self.playback = Playback(self.frames.timeline, self)
        self._start_afresh()
        self.playback.moved.connect(self._follow_the_move)
        document.changed.connect(self._reload)
        document.opened.connect(self._start_afresh)
        document.selection.lit_changed.connect(self.restyled)

    @property
    def timeline(self) -> Timeline:
        return self.frames.timeline

    @property
    def voyage(self) -> Voyage:
        """The voyage that the plan on show was made for."""
        return self.timeline.voyage

    @property
    def is_ship(self) -> bool:
        return not self.voyage.layout.lone

    @property
    def has_plan(self) -> bool:
        return self._shown[1] is not None

    @property
    def style(self) -> BayStyle:
        return BayStyle(
            current_theme(), self.colour_by, highlight=self.highlight, lit=self.document.selection.lit
        )

    @property
    def departure(self) -> Stowage:
        """The ship on leaving the cursor's call."""
        return self.timeline.stowages[self.playback.call]

    def frame(self) -> Frame:
        cursor = self.playback
        key = (cursor.position, cursor.fraction, cursor.call, self.bay, not cursor.side_by_side)
        if self._frame is None or self._frame[0] != key:
            self._frame = key, self._arrival() if cursor.call == ON_ARRIVAL else self.frames.frame(*key)
        return self._frame[1]

    def set_scale(self, scale: Scale) -> None:
        self._focus(scale, self.bay, self.end)

    def show_bay(self, bay: int) -> None:
        """Keeps the scale."""
        self._focus(self.scale, bay, self.end)

    def open_bay(self, bay: int) -> None:
        self._focus(Scale.BAY, bay, self.end)

    def show_end(self, end: End | None) -> None:
        self._focus(self.scale, self.bay, end)

    def set_colour_by(self, colour_by: ColourBy) -> None:
        self.colour_by, self.highlight = colour_by, None
        self.restyled.emit()

    def toggle_highlight(self, group: int | None) -> None:
        self.highlight = None if group == self.highlight else group
        self.restyled.emit()

    def _focus(self, scale: Scale, bay: int, end: End | None) -> None:
        bay = max(min(bay, len(self.voyage.layout.bays) - 1), 0)
        wanted = (scale, bay, end) if self.is_ship else (Scale.BAY, 0, None)
        changed = wanted != (self.scale, self.bay, self.end)
        self.scale, self.bay, self.end = wanted
        self.playback.watch(self.bay if self.is_ship and self.scale is Scale.BAY else None)
        if changed:
            self.refocused.emit()

    def _follow_the_move(self) -> None:
        """The large view goes to the bay of a move that the story or the list of moves has picked."""
        if self.playback.fraction and self.is_ship and self.scale is Scale.BAY:
            self.show_bay(self.voyage.layout.bay_of[self.timeline.moves[self.playback.position].slot.stack])

    def _arrival(self) -> Frame:
        """Always that of the voyage as it stands, even under a stale plan, because it is edited here."""
        voyage, frames = self.voyage, self.frames
        if self.document.stale:
            voyage = without_void_slots(self.document.voyage)
            frames = Frames(Timeline(replace(voyage, ports=()), ()))
        frame = frames.frame(0)
        marks = marks_of(replace(voyage, locks=replace(voyage.locks, until_call=-1)), ON_ARRIVAL, ())
        heel = frame.heel and replace(frame.heel, over=False)
        return replace(
            frame, voyage=voyage, stowage=voyage.arrival_stowage, marks=marks, heel=heel, fee_cents=0
        )

    def _to_show(self) -> tuple[Voyage, Plan | None, tuple[Slot, ...]]:
        """Slots that are blocked since the plan was made show too: they may be what outdated it."""
        voyage, now = self.document.shown_voyage, self.document.voyage
        return voyage, self.document.shown_plan, (now if now.layout is voyage.layout else voyage).blocked

    def _new_frames(self) -> Frames:
        voyage, plan, blocked = self._shown
        if plan and plan is self.document.plan and _all_have_trips(voyage):
            return Frames(Timeline(voyage, plan.departures, plan.rolled, plan.ballast))
        voyage = without_void_slots(voyage)
        departures = fitted_departures(voyage, plan.departures if plan else ())
        if plan is None:
            return Frames(Timeline(voyage, departures), planned=False)
        if blocked != voyage.blocked:
            voyage = replace(voyage, blocked=blocked)
        return Frames(Timeline(voyage, departures, plan.rolled, plan.ballast))

    def _reload(self) -> None:
        old, shown = self.timeline, self._to_show()
        had_plan, self._frame = self.has_plan, None
        if any(map(is_not, shown, self._shown)):
            self._shown = shown
            self.frames = self._new_frames()
            self.playback.load(self.timeline)
        self.bay = max(min(self.bay, len(self.voyage.layout.bays) - 1), 0)
        same_ship = old.voyage.layout is self.voyage.layout or self.voyage.layout.lone
        if self.has_plan and not had_plan and not any(self.voyage.arrival):
            self.playback.go_to_call(max(self.playback.call, 1))
        elif (
            not same_ship
            or old.stowages != self.timeline.stowages
            or (self.is_ship and old.voyage.ports != self.voyage.ports)
        ):
            self.playback.go_to_call(self.playback.call)
        self._focus(Scale.SHIP if old.voyage.layout.lone else self.scale, self.bay, self.end)
        if self.highlight is not None and self.highlight not in map(self.style.group, self.voyage.containers):
            self.highlight = None
        self.reloaded.emit()

    def _start_afresh(self) -> None:
        self.playback.go_to_call(1 if self.has_plan else ON_ARRIVAL)
        self._focus(Scale.SHIP, len(self.voyage.layout.bays) // 2, None)
        self.document.selection.light(())
        self.toggle_highlight(None)


@remembered
def _all_have_trips(voyage: Voyage) -> bool:
    return all(has_trip(voyage, box) for box in voyage.containers)
