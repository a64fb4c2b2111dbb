"""The table of export formats, and the one way to write any of them."""

from dataclasses import dataclass
from enum import StrEnum
from importlib import import_module
from pathlib import Path

from stowage_app.drawing.theme import DARK, LIGHT, Theme
from stowage_app.files.disk import replacing
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage import Voyage
from stowage_app.reports.checked_plan import CheckedPlan, Progress


class Message(StrEnum):
    BAPLIE = "baplie"
    MOVINS = "movins"


class Part(StrEnum):
    """The parts of a call on paper."""

    GENERAL_PLAN = "general-plan"
    SUMMARY = "summary"
    LISTS = "lists"
    BAYS = "bays"


@dataclass(frozen=True)
class Options:
    """What an export is to show. None, or False, leaves a choice open."""

    call: int | None = None
    """Only this call: its departure in a picture or a BAPLIE, its moves in a GIF or MOVINS, its pages."""
    dark: bool = False
    bay: int | None = None
    """The number of the one bay to draw."""
    restows_only: bool = False
    message: Message | None = None
    parts: frozenset[Part] | None = None

    @property
    def theme(self) -> Theme:
        return DARK if self.dark else LIGHT

    def calls(self, voyage: Voyage) -> range:
        return voyage.calls if self.call is None else range(self.call, self.call + 1)

    def has(self, part: Part) -> bool:
        return self.parts is None or part in self.parts


@dataclass(frozen=True)
class Format:
    """`module` has `write(checked, path, options, progress)`. It is imported on first use."""

    label: str
    module: str
    takes: tuple[str, ...] = ()
    """The fields of `Options` that it heeds."""
    painted: bool = False
    """Painted by Qt, and so in need of a running Qt application."""


FORMATS = {
    ".pdf": Format("PDF plan", "pdf.report", ("call", "parts"), painted=True),
    ".edi": Format("EDI message", "edi", ("call", "message")),
    ".xlsx": Format("Excel workbook", "workbook"),
    ".csv": Format("Move list", "moves_csv"),
    ".png": Format("PNG picture", "png", ("call", "dark", "bay"), painted=True),
    ".svg": Format("SVG picture", "svg", ("call", "dark", "bay"), painted=True),
    ".gif": Format("Animated GIF", "gif", ("call", "dark", "bay", "restows_only"), painted=True),
    ".html": Format("Web page player", "html_player"),
}
# `dark` is not here: it changes no content, and scripts pass it for every format.
_UNHEEDED = {
    "call": "always holds the whole voyage, not one call",
    "bay": "always holds every bay",
    "restows_only": "always holds every move, not the restows alone",
    "message": "is no EDI message",
    "parts": "has no parts to choose from",
}


def format_of(path: Path) -> Format:
    if chosen := FORMATS.get(path.suffix.lower()):
        return chosen
    raise StowageError(f"Cannot tell what to write to {path.name}: end its name in {', '.join(FORMATS)}.")


def export(file: VoyageFile, path: Path, options: Options, progress: Progress) -> None:
    """A file already at `path` stays whole unless the export runs to its end."""
    chosen = format_of(path)
    checked = CheckedPlan.of(file)
    if options.call is not None and options.call not in file.voyage.calls:
        raise StowageError(f"There is no call {options.call}: the route has {len(file.voyage.ports)} calls.")
    for name, reason in _UNHEEDED.items():
        if name not in chosen.takes and getattr(options, name) != getattr(Options(), name):
            raise StowageError(f"A {path.suffix} file {reason}.")
    writer = import_module(f"stowage_app.reports.{chosen.module}")
    with replacing(path) as scratch:
        writer.write(checked, scratch, options, progress)
        progress(1)
