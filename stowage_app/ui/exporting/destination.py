"""Asks where an export goes."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from stowage_app.reports.formats import FORMATS
from stowage_app.ui.dialogs import confirm


def ask_for_path(parent: QWidget, folder: Path, stem: str, suffixes: Sequence[str]) -> Path | None:
    filters = {f"{FORMATS[suffix].label} (*{suffix})": suffix for suffix in suffixes}
    # With a choice of formats the ending is left off, so that the chosen filter decides it.
    proposal = folder / (stem + suffixes[0] if len(suffixes) == 1 else stem)
    name, chosen = QFileDialog.getSaveFileName(parent, "Export", str(proposal), ";;".join(filters))
    if not name:
        return None
    if Path(name).suffix.lower() in suffixes:
        return Path(name)
    path = Path(name + filters.get(chosen, suffixes[0]))
    if path.exists() and not confirm(parent, f"{path.name} already exists. Replace it?", "Replace"):
        return None
    return path
