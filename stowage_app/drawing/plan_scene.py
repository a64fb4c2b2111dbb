"""The general plan on the screen, where it follows the cranes."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.bay import paint_covers, paint_stack
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.scene import Scene
from stowage_app.drawing.ship_scene import paint_crane_badge
from stowage_app.drawing.style import BayStyle


class PlanScene(Scene):
    def __init__(
        self, plan: GeneralPlan, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self._plan = plan
        super().__init__(plan, style, view, pixel_ratio)

    def paint_still(self, painter: QPainter) -> None:
        painter.setPen(QPen(QColor(self.style.theme.border), 0.6))
        painter.setBrush(QColor(self.style.theme.surface))
        for card in self._plan.cards.values():
            painter.drawRoundedRect(card, 5, 5)

    def restack(self, painter: QPainter, frame: Frame) -> None:
        marks, before = frame.marks, self._drawn.marks if self._drawn else None
        changed = set(self._changed_stacks(frame, range(len(frame.stowage))))
        if before is None or before.locked_bays != marks.locked_bays or 2 * len(changed) > len(frame.stowage):
            self._wipe(painter, self.view)
            changed, before = set(range(len(frame.stowage))), None
        layout = frame.voyage.layout
        covers = marks.open_covers ^ before.open_covers if before else frozenset(range(len(layout.covers)))
        bays = {layout.bay_of[stack] for stack in changed} | {layout.covers[cover].bay for cover in covers}
        for grid in self._plan.grids:
            if grid.section.bay not in bays or not self._plan.cards[grid.section.bay].intersects(self.view):
                continue
            for stack in changed.intersection(grid.section.column):
                if before is not None:
                    self._wipe(painter, grid.strip(stack))
                ids = frame.stowage[stack]
                paint_stack(painter, grid, frame.voyage, stack, ids, self.style, marks, self._sprites)
            if before is None:
                self._plan.paint_labels(painter, grid, self.style, marks)
            elif not covers.isdisjoint(grid.section.covers):
                top, bottom = (
                    round(grid.y_of(grid.section.deck + gap)) for gap in (grid.section.cover_gap, 0)
                )
                self._wipe(painter, QRectF(grid.left, top, grid.rect.width(), bottom - top))
            if not covers.isdisjoint(grid.section.covers):
                paint_covers(painter, grid, self.style, marks.open_covers)

    def paint_moving(self, painter: QPainter, frame: Frame) -> None:
        self._paint_cause(painter, frame)
        for move in frame.at_once[0]:
            card = self._plan.cards[frame.voyage.layout.bay_of[move.slot.stack]]
            painter.setPen(QPen(QColor(self.style.theme.accent), 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(card, 5, 5)
            paint_crane_badge(
                painter, QRectF(card.right() - 15, card.y() + 2, 13, 13), move.crane, self.style.theme
            )
