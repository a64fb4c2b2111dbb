"""Opening a BAPLIE, and giving a voyage its real ship and hull."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from stowage_app.files import exchange
from stowage_app.files.disk import read_bytes
from stowage_app.files.edi.arrival import Arrival, NoSuchSlots
from stowage_app.files.edi.reading import Report
from stowage_app.files.profiles.assembly import Profile
from stowage_app.files.profiles.hull_workbook import is_hull_workbook, with_hull_from, write_hull_template
from stowage_app.files.profiles.reading import is_profile, read_ship
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.ui.dialogs import choose, confirm, show_error
from stowage_app.ui.document import Document
from stowage_app.ui.exchange.calls_dialog import CallsDialog
from stowage_app.ui.exchange.findings_dialog import FindingsDialog
from stowage_app.ui.file_places import file_stem, starting_folder
from stowage_app.ui.parts import Command
from stowage_app.ui.right_of_way import wait_for

_FOLDER_KEY = "exchange/folder"
_MESSAGES = "BAPLIE (*.edi *.txt *.gz *.bpl *.baplie);;All files (*)"
_SHIPS = "Ship profiles and voyages (*.txt *.staf *.json);;All files (*)"
_WORKBOOKS = "Workbooks (*.xlsx *.xls *.ods);;All files (*)"
_NEW, _THIS = "As a new voyage", "Into this voyage"


class TerminalFiles(QObject):
    """Each command reports its own failure, and leaves the open voyage as it was."""

    state_changed = Signal()

    def __init__(
        self, document: Document, may_discard: Callable[[], bool], parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self._document, self._may_discard, self._window = document, may_discard, parent
        self.dialog: CallsDialog | None = None
        self._warnings: Sequence[str] = ()
        document.opened.connect(self._close_dialog)

    def commands(self) -> list[Command]:
        def has_ship() -> bool:
            return self._document.voyage.ship is not None

        return [
            Command(
                "open_baplie",
                "Open a &BAPLIE…",
                partial(self._choose, "Open a BAPLIE", _MESSAGES, self._open_bay_plan),
                "ferry",
                tip="Start from the cargo on board, as a terminal sends it",
            ),
            Command(
                "use_ship",
                "Use a ship pro&file…",
                self.choose_ship,
                "file-swap-outline",
                tip="Take the ship from STAF, an Open Vessel Definition or another voyage",
            ),
            Command(
                "import_hull",
                "Import a h&ull…",
                partial(self._choose, "Import a hull", _WORKBOOKS, self._take_hull),
                "scale-balance",
                tip="Take sections, hydrostatics and tanks from a workbook",
                enabled=has_ship,
            ),
            Command(
                "hull_template",
                "&Write a hull template…",
                self._write_template,
                "file-table-outline",
                tip="A workbook to fill in with this ship's hull",
                enabled=has_ship,
            ),
        ]

    def take_file(self, path: Path) -> bool:
        """Deals with a BAPLIE, a profile or a hull workbook, and refuses other messages. Else False."""
        try:
            data = wait_for(lambda: read_bytes(path))
            if report := self._bay_plan(path, data):
                self._take_bay_plan(path, report)
            elif is_profile(data):
                self._take_profile(path)
            elif is_hull_workbook(data):
                self._take_hull(path)
            else:
                return False
        except StowageError as error:
            show_error(self._window, str(error))
        return True

    def choose_ship(self) -> None:
        self._choose("Use a ship", _SHIPS, lambda path: self._use_ship(path, self._profile(path)))

    def _choose(self, title: str, kinds: str, take: Callable[[Path], None]) -> None:
        parent = self.dialog or self._window
        if name := QFileDialog.getOpenFileName(parent, title, str(self._folder()), kinds)[0]:
            QSettings().setValue(_FOLDER_KEY, str(Path(name).parent))
            try:
                take(Path(name))
            except StowageError as error:
                show_error(parent, str(error))

    def _folder(self) -> Path:
        last, path = str(QSettings().value(_FOLDER_KEY, "")), self._document.path
        return starting_folder(Path(last) if last else None, path.parent if path else None)

    def _bay_plan(self, path: Path, data: bytes) -> Report | None:
        with exchange.importing(path):
            return wait_for(lambda: exchange.bay_plan_in(data))

    def _open_bay_plan(self, path: Path) -> None:
        if (report := self._bay_plan(path, read_bytes(path))) is None:
            raise StowageError(
                f"{path.name} is not a BAPLIE with positions. If it is a load list, use File > Import list."
            )
        self._take_bay_plan(path, report)

    def _take_bay_plan(self, path: Path, report: Report) -> None:
        present, answer = self._document.voyage, _NEW
        if _awaits(present, report):
            ship = present.layout.ship.name or "ship"
            question = f"Lay {path.name} on the open voyage's {ship}, or start anew with a guessed ship?"
            answer = choose(self._window, question, [_THIS, _NEW]) or ""
        into = present if answer == _THIS else Voyage(())
        arrival = self._fitted(path, partial(exchange.with_bay_plan, into, report)) if answer else None
        if arrival is None or (answer == _NEW and not self._may_discard()):
            return
        if answer == _NEW:
            self._document.open(
                VoyageFile(replace(arrival.voyage, name=arrival.voyage.name or path.stem)), unsaved=True
            )
        else:
            self._document.edit_voyage(f"Import {path.name}", arrival.voyage)
        self._document.notice.emit(f"On board: {exchange.cargo_summary(arrival.voyage)}")
        self._ask_about_calls([*arrival.warnings, *arrival.misfits])

    def _fitted(self, path: Path, lay: Callable[..., Arrival]) -> Arrival | None:
        """None if boxes have no slot in the ship and the planner will not leave them out."""
        with exchange.importing(path):
            try:
                return wait_for(lay)
            except NoSuchSlots as error:
                boxes = count_of(len(error.lines), "box")
                heading = f"The ship has no slot for {boxes}. Is it the right ship?"
                if not FindingsDialog.ask(
                    self.dialog or self._window, heading, error.lines, f"Leave {boxes} out"
                ):
                    return None
            return wait_for(partial(lay, skip_faulty=True))

    def _ask_about_calls(self, warnings: Sequence[str]) -> None:
        self._close_dialog()
        self._warnings = warnings
        self.dialog = CallsDialog(self._document.voyage, warnings, self._window)
        self.dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.dialog.ship_requested.connect(self.choose_ship)
        self.dialog.finished.connect(self._finish)
        self.dialog.open()

    def _close_dialog(self) -> None:
        if self.dialog:
            self.dialog.reject()

    def _finish(self, accepted: int) -> None:
        dialog, self.dialog = self.dialog, None
        if accepted and dialog:
            self._document.edit_voyage("Confirm the calls", dialog.voyage)
        if self._window:
            self._window.activateWindow()

    def _profile(self, path: Path) -> Profile:
        return wait_for(lambda: read_ship(path))

    def _take_profile(self, path: Path) -> None:
        profile, answer = self._profile(path), _NEW
        if self._document.voyage.ship is not None:
            question = f"Use the ship in {path.name} for the open voyage, or start a new voyage with it?"
            answer = choose(self._window, question, [_THIS, _NEW]) or ""
        if answer == _THIS:
            self._use_ship(path, profile)
        elif answer == _NEW and self._may_discard():
            self._document.open(VoyageFile(exchange.empty_voyage(profile.ship)), unsaved=True)
            self._tell_of_ship(profile.notes, [])

    def _use_ship(self, path: Path, profile: Profile) -> None:
        moved = self._fitted(path, partial(exchange.on_ship, self._document.voyage, profile.ship))
        if moved is None:
            return
        self._document.edit_voyage(f"Use the ship of {path.name}", moved.voyage)
        warnings = [*moved.warnings, *moved.misfits]
        if self.dialog:
            edited = exchange.on_ship(self.dialog.voyage, profile.ship, skip_faulty=True).voyage
            shown = replace(edited, route_guessed=moved.voyage.route_guessed)
            self.dialog.show_findings(shown, [*profile.notes, *self._warnings, *warnings])
        else:
            self._tell_of_ship(profile.notes, warnings)

    def _tell_of_ship(self, notes: Sequence[str], warnings: Sequence[str]) -> None:
        voyage = self._document.voyage
        heading = f"{voyage.layout.ship.name or 'The ship'}: {exchange.ship_summary(voyage)}"
        self._document.notice.emit(heading)
        if notes or warnings:
            FindingsDialog.tell(self._window, heading, notes, warnings)

    def _take_hull(self, path: Path) -> None:
        voyage, data = self._document.voyage, read_bytes(path)
        with exchange.importing(path):
            if (ship := voyage.ship) is None:
                raise StowageError("it is a hull workbook; open the voyage of its ship first")
            profile = wait_for(lambda: with_hull_from(data, ship))
        self._document.edit_voyage("Import a hull", replace(voyage, ship=profile.ship))
        FindingsDialog.tell(self._window, f"The ship has the hull from {path.name}", profile.notes, [])

    def _write_template(self) -> None:
        ship = self._document.voyage.layout.ship
        suggested = self._folder() / f"{file_stem(f'{ship.name} hull')}.xlsx"
        name = QFileDialog.getSaveFileName(
            self._window, "Write a hull template", str(suggested), "Workbooks (*.xlsx)"
        )[0]
        if not name:
            return
        path = Path(name if name.lower().endswith(".xlsx") else f"{name}.xlsx")
        if (
            path != Path(name)
            and path.exists()
            and not confirm(self._window, f"Replace {path.name}?", "Replace")
        ):
            return
        try:
            wait_for(lambda: write_hull_template(path, ship))
        except StowageError as error:
            show_error(self._window, str(error))
        else:
            QSettings().setValue(_FOLDER_KEY, str(path.parent))
            self._document.notice.emit(f"Wrote {path}. Fill it in, then drop it on this window.")


def _awaits(voyage: Voyage, report: Report) -> bool:
    """Whether the open voyage may be meant for this BAPLIE: it is of the same ship, or of an empty one."""
    if (ship := voyage.ship) is None:
        return False
    names = {ship.name.upper(), ship.call_sign.upper()} - {""}
    same = not names.isdisjoint((report.heading.ship_name.upper(), report.heading.call_sign.upper()))
    return same or not any(voyage.arrival)
