"""What every widget of the bay view looks at: the plan on show, the instant and the colouring."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from stowage_app.drawing.frame import Film, Frame
from stowage_app.drawing.style import NO_MARKS, BayStyle, ColourBy
from stowage_app.model.plan_edits.fitting import fitted_departures, has_trip
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_slots
from stowage_app.ui.bay.playback import Playback
from stowage_app.ui.document import Document
from stowage_app.ui.look.themes import current_theme


class Stage(QObject):
    reloaded = Signal()
    restyled = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.colour_by = ColourBy.POD
        self.highlight: int | None = None
        self._frame: tuple[object, Frame] | None = None
        self._shown = (document.shown_voyage, document.shown_plan)
        self.film = self._new_film()
        self.playback = Playback(self.film.timeline, self)
        self._start_afresh()
        document.changed.connect(self._reload)
        document.opened.connect(self._start_afresh)

    @property
    def timeline(self) -> Timeline:
        return self.film.timeline

    @property
    def voyage(self) -> Voyage:
        """The voyage that the plan on show was made for."""
        return self.timeline.voyage

    @property
    def has_plan(self) -> bool:
        return self._shown[1] is not None

    @property
    def style(self) -> BayStyle:
        return BayStyle(current_theme(), self.colour_by, highlight=self.highlight)

    @property
    def departure(self) -> Stowage:
        """The bay on leaving the cursor's call."""
        return self.timeline.stowages[self.playback.call]

    def frame(self) -> Frame:
        cursor = self.playback
        key = (cursor.call, cursor.position, cursor.fraction)
        if self._frame is None or self._frame[0] != key:
            at_work = cursor.call != ON_ARRIVAL
            self._frame = key, self.film.frame(key[1], key[2], key[0]) if at_work else self._arrival()
        return self._frame[1]

    def set_colour_by(self, colour_by: ColourBy) -> None:
        self.colour_by, self.highlight = colour_by, None
        self.restyled.emit()

    def toggle_highlight(self, group: int | None) -> None:
        self.highlight = None if group == self.highlight else group
        self.restyled.emit()

    def _arrival(self) -> Frame:
        """Always that of the voyage as it stands, even under a stale plan, because it is edited here."""
        film = self.film
        if self.document.stale:
            voyage = without_void_slots(self.document.voyage)
            film = Film(Timeline(replace(voyage, ports=()), ()))
            return replace(film.frame(0), voyage=voyage, marks=NO_MARKS)
        frame = film.frame(0)
        return replace(frame, marks=NO_MARKS, heel=replace(frame.heel, over=False))

    def _new_film(self) -> Film:
        voyage, plan = without_void_slots(self._shown[0]), self._shown[1]
        if plan and plan is self.document.plan and all(has_trip(voyage, box) for box in voyage.containers):
            return Film(Timeline(voyage, plan.departures))
        return Film(Timeline(voyage, fitted_departures(voyage, plan.departures if plan else ())))

    def _reload(self) -> None:
        old, shown = self.timeline, (self.document.shown_voyage, self.document.shown_plan)
        had_plan, self._frame = self.has_plan, None
        if shown[0] is not self._shown[0] or shown[1] is not self._shown[1]:
            self._shown = shown
            self.film = self._new_film()
            self.playback.load(self.timeline)
        if self.has_plan and not had_plan and not any(self.voyage.arrival):
            self.playback.go_to_call(max(self.playback.call, 1))
        elif old.stowages != self.timeline.stowages or len(old.voyage.ports) != len(self.voyage.ports):
            self.playback.go_to_call(self.playback.call)
        if self.highlight is not None and self.highlight not in map(self.style.group, self.voyage.containers):
            self.highlight = None
        self.reloaded.emit()

    def _start_afresh(self) -> None:
        self.playback.go_to_call(1 if self.has_plan else ON_ARRIVAL)
        self.toggle_highlight(None)
