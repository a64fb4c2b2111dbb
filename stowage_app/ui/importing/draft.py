"""An import that is being prepared: the list, the user's choices, and the reading that follows from them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from stowage_app.files.lists.choices import Choices, Mode, sentence
from stowage_app.files.lists.entries import CANCELLED
from stowage_app.files.lists.reading import Reading, read_list
from stowage_app.files.lists.source import Source
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.ui.importing.remembered import ANSWERS, recall
from stowage_app.ui.task import Task

Opener = Callable[[str | None], Source]
"""Is given the encoding that the user chose, if any."""


class ImportDraft(QObject):
    """Reads in a worker thread, one reading at a time, until the reading matches the latest choices."""

    started = Signal()
    changed = Signal()

    def __init__(
        self, opener: Opener, voyage: Voyage, choices: Choices, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.voyage, self.choices = voyage, choices
        self.encoding: str | None = None
        self.source: Source | None = None
        self.reading: Reading | None = None
        self.error = ""
        self.recalled = False
        self._opener = opener
        self._asked: tuple[Choices, str | None] = (choices, None)
        self._new_layout = self._new_list = True
        self._task = Task(self)
        self._task.finished.connect(self._take)
        self._task.failed.connect(self._fail)

    @property
    def busy(self) -> bool:
        return self._task.running

    @property
    def ready(self) -> bool:
        return not self.busy and not self.error and self.reading is not None and self.reading.settled

    @property
    def action(self) -> str:
        """What accepting does, with the number of boxes that go: for the button and for Undo."""
        if self.reading is None:
            return "Import"
        update, mode = self.reading.update, self.choices.mode
        boxes = count_of(self.reading.box_count, "box")
        if mode is Mode.UPDATE:
            steps = {"add": update.added, "change": update.changed, "cancel": update.cancelled}
            done = [f"{verb} {count_of(len(some), 'box')}" for verb, some in steps.items() if some]
            return sentence(", ".join(done)) or "Import with no changes"
        if gone := len(self.voyage.containers if mode is Mode.NEW else update.cancelled):
            return f"Remove {count_of(gone, 'box')}, import {self.reading.box_count:,}"
        return f"{'Add' if mode is Mode.ADD else 'Import'} {boxes}"

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        self.read()

    def choose_sheets(self, names: tuple[str, ...]) -> None:
        self._new_layout = True
        self.choose(sheets=names, columns={}, weight_unit=None, unticked=frozenset(), corrections={})

    def choose_encoding(self, encoding: str) -> None:
        self.encoding = encoding
        self.read()

    def forget_mapping(self) -> None:
        self.recalled = False
        self.choose(**{name: getattr(Choices(), name) for name in ANSWERS})

    def stop(self) -> None:
        self._task.abandon()

    def read(self) -> None:
        if self.busy:
            return
        opened = self.source if self.encoding == self._asked[1] else None
        opener, voyage = self._opener, self.voyage
        choices, encoding = self._asked = (self.choices, self.encoding)

        def work(_: object) -> tuple[Source, Reading]:
            source = opened or opener(encoding)
            return source, read_list(source, voyage, choices)

        self._task.start(work)
        self.started.emit()

    def _take(self, answer: tuple[Source, Reading]) -> None:
        self.source, reading = answer
        if self._new_layout and self.choices == self._asked[0]:
            self._new_layout = False
            self.choices = recall(reading.layout, self.choices, self.voyage)
            self.recalled = self.choices != self._asked[0]
        if self._new_list and self.choices == self._asked[0]:
            self._new_list = False
            if _is_for_another_voyage(reading, self.voyage):
                self.choices = replace(self.choices, mode=Mode.NEW)
            elif self.choices.mode is Mode.UPDATE and reading.is_partial:
                self.choices = replace(self.choices, keep_unlisted=True)
        self._finish(reading, "")

    def _fail(self, error: BaseException) -> None:
        self._finish(self.reading, str(error) or type(error).__name__)

    def _finish(self, reading: Reading | None, error: str) -> None:
        if self._asked != (self.choices, self.encoding):
            self.read()
        else:
            self.reading, self.error = reading, error
            self.changed.emit()


def _is_for_another_voyage(reading: Reading, voyage: Voyage) -> bool:
    if voyage.ship and voyage.containers:
        return False
    entries = reading.entries
    strangers = sum(bool(entry.trip.unknown) for entry in entries)
    none_fits = bool(entries) and all(entry.left_out not in ("", CANCELLED) for entry in entries)
    return len(voyage.ports) < 2 or 2 * strangers > len(entries) or (none_fits and bool(voyage.containers))
