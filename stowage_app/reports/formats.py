"""The table of export formats, and the one way to write any of them."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from stowage_app.drawing.theme import DARK, LIGHT, Theme
from stowage_app.files.disk import replacing
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage import Voyage
from stowage_app.reports.handout import Handout, Progress


@dataclass(frozen=True)
class Options:
    call: int | None = None
    """Only this call: its departure in a picture, its moves in a GIF, its pages in a PDF."""
    dark: bool = False

    @property
    def theme(self) -> Theme:
        return DARK if self.dark else LIGHT

    def calls(self, voyage: Voyage) -> range:
        return voyage.calls if self.call is None else range(self.call, self.call + 1)


@dataclass(frozen=True)
class Format:
    """`module` has `write(handout, path, options, progress)`. It is imported on first use."""

    label: str
    module: str
    painted: bool = False
    """Painted by Qt, and so in need of a running Qt application."""


FORMATS = {
    ".pdf": Format("PDF report", "pdf.report", painted=True),
    ".xlsx": Format("Excel workbook", "workbook"),
    ".csv": Format("Move list", "moves_csv"),
    ".png": Format("PNG picture", "png", painted=True),
    ".svg": Format("SVG picture", "svg", painted=True),
    ".gif": Format("Animated GIF", "gif", painted=True),
    ".html": Format("Web page player", "html_player"),
}


def format_of(path: Path) -> Format:
    if chosen := FORMATS.get(path.suffix.lower()):
        return chosen
    raise StowageError(f"Cannot tell what to write to {path.name}: end its name in {', '.join(FORMATS)}.")


def export(file: VoyageFile, path: Path, options: Options, progress: Progress) -> None:
    """A file already at `path` stays whole unless the export runs to its end."""
    chosen = format_of(path)
    handout = Handout.checked(file)
    if options.call is not None and options.call not in file.voyage.calls:
        raise StowageError(f"There is no call {options.call}: the route has {len(file.voyage.ports)} calls.")
    if options.call is not None and not chosen.painted:
        raise StowageError(f"A {path.suffix} file always holds the whole voyage, not one call.")
    writer = import_module(f"stowage_app.reports.{chosen.module}")
    with replacing(path) as scratch:
        writer.write(handout, scratch, options, progress)
        progress(1)
