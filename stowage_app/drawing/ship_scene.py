"""The whole ship at its berth, with its cranes working side by side and their shares of the call beneath."""

from bisect import bisect_left
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.bay import paint_cover
from stowage_app.drawing.box import paint_shell
from stowage_app.drawing.crane import between, eased
from stowage_app.drawing.frame import Frame, Frames
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.profile import Profile
from stowage_app.drawing.scene import Scene
from stowage_app.drawing.scenery import paint_harbour
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.symbols import RESTOW_YELLOW, paint_restow_tape
from stowage_app.drawing.text import draw_text, text_width
from stowage_app.drawing.theme import Theme, paints_of
from stowage_app.model.cranes import CraneSplit
from stowage_app.model.layout import Layout
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import Slot

# Shares of the scene's height.
_CRANES, _SHIP = 0.24, 0.53
_ON_WATER = "#ffffff"
_LONG_CRANE = "#ffc04d"


class ShipBerth:
    """Where the ship, the cranes' booms and the bars of the crane split lie."""

    def __init__(self, layout: Layout, view: QRectF, zoom: float = 1) -> None:
        self.rect = self.focus = rect = QRectF(view.topLeft(), view.size() * zoom)
        self.label = label = min(max(min(view.width() / 70, view.height() / 40), 8), 16)
        room = QRectF(
            rect.x() + label,
            rect.y() + rect.height() * _CRANES,
            rect.width() - 2 * label,
            rect.height() * _SHIP,
        )
        self.profile = profile = Profile(layout, room, label)
        self.grids: list[Grid] = []
        self.cell_width = profile.unit * 2
        self.waterline = profile.hull.top() + profile.hull.height() * 0.45
        top = min((bay.top() for bay in profile.bays), default=profile.hull.top())
        self.travel = top - profile.tier * 1.8
        """The top of a box that hangs clear of the ship."""
        self.boom = self.travel - (self.travel - rect.top()) * 0.26
        self.apex = max(self.boom - profile.unit * 3.4, rect.top() + label * 2.2)
        under = profile.hull.bottom() + label * 0.5
        self.bars = QRectF(
            rect.x(), under, rect.width(), min(rect.bottom() - under - label * 0.3, label * 12)
        )


class ProfileScene(Scene):
    """The profile by itself, following the cargo."""

    def __init__(
        self, profile: Profile, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self.profile = profile
        super().__init__(profile, style, view, pixel_ratio)

    def paint_still(self, painter: QPainter) -> None:
        self.profile.paint_hull(painter, self.style)

    def restack(self, painter: QPainter, frame: Frame) -> None:
        layout, marks = frame.voyage.layout, frame.marks
        bays = {layout.bay_of[stack] for stack in self._changed_stacks(frame, range(len(frame.stowage)))}
        if self._drawn is not None:
            bays |= {layout.covers[cover].bay for cover in marks.open_covers ^ self._drawn.marks.open_covers}
            bays |= marks.locked_bays ^ self._drawn.marks.locked_bays
        for bay in bays:
            self._wipe(painter, QRectF(self.profile.column(bay).toRect()))
            self.profile.paint_cargo(painter, frame.voyage, frame.stowage, bay, self.style, marks)

    def paint_moving(self, painter: QPainter, frame: Frame) -> None:
        self._paint_cause(painter, frame)

    def slot_rects(self, frame: Frame, slots: Iterable[Slot]) -> list[QRectF]:
        """The slots of one tier lie behind one another."""
        return list({(rect.x(), rect.y()): rect for rect in map(self.profile.slot_rect, slots)}.values())

    def cover_rects(self, cover: int) -> list[QRectF]:
        return [self.profile.cover_rect(self.profile.layout.covers[cover].bay)]


class ShipScene(ProfileScene):
    def __init__(
        self, berth: ShipBerth, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self._berth = berth
        super().__init__(berth.profile, style, berth.rect if view is None else view, pixel_ratio)

    def paint_still(self, painter: QPainter) -> None:
        berth, paints = self._berth, paints_of(self.style.theme)
        paint_harbour(painter, berth.rect, berth.waterline, berth.label, paints)
        quay = QRectF(
            berth.rect.x(), berth.waterline - berth.label * 1.1, berth.rect.width(), berth.label * 1.1
        )
        painter.fillRect(quay, QColor(paints.quay[1]))
        self.profile.paint_hull(painter, self.style)

    def paint_moving(self, painter: QPainter, frame: Frame) -> None:
        self._paint_cause(painter, frame)
        if not frame.planned or not any((split := frame.timeline.crane_split(frame.call)).moves):
            return
        done = [_moves_done(frame, bay) for bay in range(len(split.moves))]
        self._paint_split(painter, split, done)
        moves, phase = frame.at_once
        busy = {move.crane: move for move in moves}
        for crane, bays in enumerate(split.bays):
            if split.moves_of(crane):
                self._paint_crane(painter, frame, crane, self._last_bay(frame, bays), busy.get(crane), phase)

    def _last_bay(self, frame: Frame, bays: range) -> int:
        """Where a crane last worked before the moves under way, or will first. Between calls it is parked."""
        timeline, split = frame.timeline, frame.timeline.crane_split(frame.call)
        worked = [bay for bay in bays if split.moves[bay]]
        if frame.told is None:
            return worked[len(worked) // 2]
        moves, _ = frame.at_once
        start = frame.position - (moves.index(frame.move) if frame.move else 0)
        earlier = [
            (positions[index - 1], bay)
            for bay in worked
            if (index := bisect_left(positions := timeline.bay_positions(frame.call, bay), start))
        ]
        return max(earlier)[1] if earlier else worked[0]

    def _paint_crane(
        self, painter: QPainter, frame: Frame, crane: int, last_bay: int, move: Move | None, phase: float
    ) -> None:
        """Seen from the water: the boom points at the eye, and the legs stand behind the ship."""
        berth, profile, paints = self._berth, self.profile, paints_of(self.style.theme)
        x, unit, steel = profile.bays[last_bay].center().x(), profile.unit, QColor(paints.steel)
        hook = QRectF(0, berth.travel, unit * 2, profile.tier)
        if move is not None:
            bay = frame.voyage.layout.bay_of[move.slot.stack]
            target = profile.slot_rect(move.slot) if move.cover is None else profile.cover_rect(bay)
            x = between(x, profile.bays[bay].center().x(), eased(phase, 0, 0.2))
            depth = eased(phase, 0.12, 0.48) - eased(phase, 0.54, 0.9)
            hook = QRectF(0, between(berth.travel, target.top(), depth), target.width(), target.height())
            hook.moveLeft(
                x - hook.width() / 2 + (target.center().x() - profile.bays[bay].center().x()) * depth
            )
        else:
            hook.moveLeft(x - unit)
        self._paint_gantry(painter, x, crane)
        painter.setPen(QPen(steel, max(unit / 22, 0.7)))
        for side in (-0.3, 0.3):
            painter.drawLine(
                QLineF(x + side * unit, berth.boom, hook.center().x() + side * hook.width(), hook.top())
            )
        if move is not None:
            self._paint_load(painter, frame, move, hook, phase)
        painter.fillRect(QRectF(hook.x(), hook.y() - 2.5, hook.width(), 2.5), QColor(RESTOW_YELLOW))

    def _paint_gantry(self, painter: QPainter, x: float, crane: int) -> None:
        berth, unit, colour = self._berth, self.profile.unit, QColor(paints_of(self.style.theme).crane)
        half, thick, apex = unit * 1.35, max(unit * 0.17, 1.5), QPointF(x, berth.apex)
        foot, faint = self.profile.hull.top(), QColor(colour)
        faint.setAlpha(70)
        clear = berth.travel + self.profile.tier * 1.6
        for side in (x - half, x + half):
            painter.fillRect(QRectF(side - thick / 2, berth.boom, thick, clear - berth.boom), colour)
            painter.fillRect(QRectF(side - thick / 2, clear, thick, foot - clear), faint)
            painter.setPen(QPen(colour, thick * 0.7, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(QPointF(side, berth.boom), apex)
        waist = between(berth.apex, berth.boom, 0.5)
        painter.drawLine(QLineF(x - half / 2, waist, x + half / 2, waist))
        painter.fillRect(
            QRectF(x - half - thick, berth.boom - thick, 2 * (half + thick), thick * 1.7), colour
        )
        painter.fillRect(
            QRectF(x - unit * 0.55, berth.boom - thick * 2.4, unit * 1.1, thick * 3.6), colour.darker(135)
        )
        size = berth.label * 1.6
        paint_crane_badge(
            painter, QRectF(x - size / 2, berth.apex - size * 0.8, size, size), crane, self.style.theme
        )

    def _paint_load(self, painter: QPainter, frame: Frame, move: Move, hook: QRectF, phase: float) -> None:
        """It fades as the trolley takes it behind the ship, to the quay."""
        leaves = move.kind.lifts_off or move.kind is MoveKind.COVER_OFF
        if (phase >= 0.5) != leaves:
            return
        painter.setOpacity(1 - eased(phase, 0.88, 1) if leaves else eased(phase, 0, 0.12))
        if move.cover is not None:
            paint_cover(painter, hook, "", self.style)
        else:
            fill = self.style.fill(self.style.group(frame.voyage.by_id[move.container]))
            paint_shell(painter, hook, fill, monochrome=True)
            if move.kind.is_restow:
                paint_restow_tape(painter, hook.adjusted(0, hook.height() * 0.55, 0, 0), monochrome=False)
        painter.setOpacity(1)

    def _paint_split(self, painter: QPainter, split: CraneSplit, done: list[int]) -> None:
        """A bar of moves hangs under each bay and fills as they are made. A bracket joins a crane's bays."""
        room, label, bays = self._berth.bars, self._berth.label, self.profile.bays
        longest = max(room.height() - label * 3.3, 1)
        for bay, moves in enumerate(split.moves):
            colour = QColor(_LONG_CRANE if bay in split.long_crane else _ON_WATER)
            bar = QRectF(
                bays[bay].x() + 1, room.y(), bays[bay].width() - 2, longest * moves / max(split.moves)
            )
            for alpha, share in (
                (150 if bay in split.long_crane else 70, 1),
                (245, done[bay] / max(moves, 1)),
            ):
                colour.setAlpha(alpha)
                painter.fillRect(QRectF(bar.x(), bar.y(), bar.width(), bar.height() * share), colour)
            if moves and text_width(str(moves), label) <= bar.width() + 4:
                line = QRectF(bar.x() - 4, bar.bottom(), bar.width() + 8, label * 1.3)
                draw_text(painter, line, str(moves), label, _ON_WATER, bay in split.long_crane)
        for crane, run in enumerate(split.bays):
            line = QRectF(bays[run[-1]].x(), room.bottom() - label * 1.6, 0, label * 1.6)
            line.setRight(bays[run[0]].right())
            painter.fillRect(QRectF(line.x(), line.y(), line.width(), 1), QColor(255, 255, 255, 170))
            moves = split.moves_of(crane)
            wordings = (
                f"Crane {crane + 1}: {moves:,} moves",
                f"Crane {crane + 1}: {moves:,}",
                f"{crane + 1}: {moves:,}",
            )
            text = next(
                (each for each in wordings if text_width(each, label, True) <= line.width()), str(crane + 1)
            )
            draw_text(painter, line, text, label, _ON_WATER, True)


def _moves_done(frame: Frame, bay: int) -> int:
    timeline, moves = frame.timeline, frame.timeline.crane_split(frame.call).moves[bay]
    if frame.told is None or not moves:
        return moves if frame.position >= timeline.departure_position(frame.call) else 0
    positions = timeline.bay_positions(frame.call, bay)
    return moves * bisect_left(positions, frame.position) // len(positions)


def paint_crane_badge(painter: QPainter, rect: QRectF, crane: int, theme: Theme) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.accent))
    painter.drawEllipse(rect)
    draw_text(painter, rect, str(crane + 1), rect.height() * 0.72, theme.on_accent, True)


def ship_scene(frames: Frames, rect: QRectF, style: BayStyle) -> ShipScene:
    return ShipScene(ShipBerth(frames.timeline.voyage.layout, rect), style)
