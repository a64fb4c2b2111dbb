"""The Matrix panel."""

from PySide6.QtWidgets import QWidget

from stowage_app.ui.editor.controls import panel_layout, row_of
from stowage_app.ui.editor.matrix.grid import MatrixGrid
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label

_HINT = (
    "Drag a cell onto another to rebook its boxes; hold Shift to move only some. Double-click to add boxes."
)


class MatrixPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.grid = MatrixGrid(workspace)
        layout = panel_layout(self)
        layout.addLayout(
            row_of(label("Boxes and tonnes", "heading"), None, label("POL down, POD across", "muted"))
        )
        layout.addWidget(self.grid, 1)
        layout.addWidget(label(_HINT, "muted", wrap=True))
