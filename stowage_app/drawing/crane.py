"""All in a scene that moves: trolley, spreader, the box it carries, the truck and the waiting restows."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.bay import paint_cover
from stowage_app.drawing.berth import Berth
from stowage_app.drawing.box import paint_box
from stowage_app.drawing.frame import GRAB, RELEASE, Frame
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.symbols import RESTOW_YELLOW
from stowage_app.drawing.theme import paints_of
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.ship import STANDARD_HEIGHT_M

# Fractions of a move: over the box, clear of the stacks with it, and over its new place.
_REACHED, _HOISTED, _CARRIED = 0.18, 0.48, 0.72
_OVERLAP = 0.025


@dataclass(frozen=True)
class Pose:
    """`hook` is the room under the spreader; `box` is where the moved box is, unless it is at rest."""

    hook: QRectF
    box: QRectF | None = None
    opacity: float = 1


def eased(fraction: float, start: float, end: float) -> float:
    """From 0 at `start` to 1 at `end`, gently at both."""
    share = min(max((fraction - start) / (end - start), 0), 1)
    return share * share * (3 - 2 * share)


def between(start: float, end: float, share: float) -> float:
    return start + (end - start) * share


def _ends(berth: Berth, frame: Frame, move: Move) -> tuple[QRectF, QRectF]:
    """Where the move's box comes from and where it goes."""
    if move.cover is not None:
        aboard = berth.grid.cover_rect(move.cover)
        ashore = QRectF(0, 0, min(aboard.width(), berth.legs[1] - berth.legs[0]), aboard.height())
        ashore.moveCenter(QPointF(sum(berth.legs) / 2, berth.quay_top - aboard.height() / 2))
        return (aboard, ashore) if move.kind is MoveKind.COVER_OFF else (ashore, aboard)
    aboard, ashore = berth.grid.laden(frame.voyage, frame.stowage).box_rect(move.slot), QRectF(berth.truck)
    if berth.grid.section.true_heights:
        height = float(frame.voyage.by_id[move.container].height_m / STANDARD_HEIGHT_M) * ashore.height()
        aboard.setTop(aboard.bottom() - height)
        ashore = QRectF(
            ashore.center().x() - aboard.width() / 2, ashore.bottom() - height, aboard.width(), height
        )
    if move.kind.is_restow:
        yard = berth.yard_rects(frame.yard_turns, [*frame.waiting, move.container])
        ashore = yard.get(move.container, ashore)
    return (aboard, ashore) if move.kind.lifts_off else (ashore, aboard)


def crane_pose(berth: Berth, frame: Frame) -> Pose:
    previous, move = (
        each if each and each.slot.stack in berth.grid.section.column else None
        for each in (frame.previous, frame.move)
    )
    parked = _ends(berth, frame, previous)[1] if previous else berth.truck
    if move is None:
        return Pose(QRectF(parked.x(), berth.travel_top, parked.width(), parked.height()))
    source, target = _ends(berth, frame, move)
    at = frame.fraction
    if at < GRAB:
        start, end, across = parked, source, eased(at, 0, _REACHED + _OVERLAP)
        top = between(berth.travel_top, source.top(), eased(at, _REACHED - _OVERLAP, GRAB))
    else:
        start, end, across = source, target, eased(at, _HOISTED - _OVERLAP, _CARRIED + _OVERLAP)
        lowered = eased(at, _CARRIED, RELEASE) - eased(at, RELEASE, 1)
        top = between(
            between(source.top(), berth.travel_top, eased(at, GRAB, _HOISTED)), target.top(), lowered
        )
    width, height = (
        between(start.width(), end.width(), across),
        between(start.height(), end.height(), across),
    )
    hook = QRectF(between(start.x(), end.x(), across), top, width, height)
    if GRAB <= at < RELEASE:
        return Pose(hook, hook)
    # What does not wait in the yard comes and goes by truck.
    if move.container in frame.yard_turns:
        return Pose(hook)
    leaves = move.kind.lifts_off or move.kind is MoveKind.COVER_OFF
    if at < GRAB and not leaves:
        return Pose(hook, source, eased(at, 0, _REACHED))
    if at >= RELEASE and leaves:
        return Pose(hook, target, 1 - eased(at, RELEASE, 1))
    return Pose(hook)


def paint_work(painter: QPainter, berth: Berth, frame: Frame, style: BayStyle) -> None:
    voyage, pose = frame.voyage, crane_pose(berth, frame)
    steel = QColor(paints_of(style.theme).steel)
    _paint_truck(painter, berth, steel)
    for box, rect in berth.yard_rects(frame.yard_turns, frame.waiting).items():
        paint_box(painter, rect, voyage, voyage.by_id[box], style, frame.marks)
    if frame.move is not None and pose.box is not None:
        painter.setOpacity(pose.opacity)
        if frame.move.cover is None:
            paint_box(painter, pose.box, voyage, voyage.by_id[frame.move.container], style, frame.marks)
        else:
            paint_cover(painter, pose.box, voyage.layout.covers[frame.move.cover].name, style)
        painter.setOpacity(1)
    _paint_hoist(painter, berth, pose.hook, steel)


def _paint_truck(painter: QPainter, berth: Berth, steel: QColor) -> None:
    """A trailer from behind."""
    load = berth.truck
    height, wheel = berth.quay_top - load.bottom(), load.width() * 0.22
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(steel)
    painter.drawRect(QRectF(load.left(), load.bottom(), load.width(), height * 0.28))
    painter.drawRect(
        QRectF(load.left() + wheel, load.bottom() + height * 0.58, load.width() - 2 * wheel, height * 0.14)
    )
    for x in (load.left() + wheel * 0.2, load.right() - wheel * 1.2):
        painter.drawRoundedRect(
            QRectF(x, load.bottom() + height * 0.34, wheel, height * 0.66), height / 6, height / 6
        )


def _paint_hoist(painter: QPainter, berth: Berth, hook: QRectF, steel: QColor) -> None:
    unit, middle = berth.unit, hook.center().x()
    beam = QRectF(hook.left(), hook.top() - unit * 0.4, hook.width(), unit * 0.4)
    reach = min(hook.width() * 0.24, unit * 1.4)
    painter.setPen(QPen(steel, unit * 0.09))
    for side in (-reach, reach):
        painter.drawLine(QLineF(middle + side, berth.boom, middle + side, beam.top()))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(steel)
    trolley = QRectF(middle - reach - unit * 0.6, berth.boom - unit * 0.2, 2 * reach + unit * 1.2, unit * 0.8)
    painter.drawRoundedRect(trolley, unit / 5, unit / 5)
    painter.drawRect(QRectF(middle - reach * 1.2, beam.top() - unit * 0.3, reach * 2.4, unit * 0.3))
    painter.setPen(QPen(QColor(RESTOW_YELLOW).darker(190), unit * 0.06))
    painter.setBrush(QColor(RESTOW_YELLOW))
    painter.drawRoundedRect(beam, unit / 10, unit / 10)
