"""The ship from starboard, bow to the right, with the side of the hull cut away."""

from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from stowage_app.drawing.bay import COVER_COLOUR
from stowage_app.drawing.box import FADED
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.palette import INK
from stowage_app.drawing.section import section_of
from stowage_app.drawing.style import NO_MARKS, BayStyle, Marks
from stowage_app.drawing.symbols import paint_padlock
from stowage_app.drawing.text import draw_text, text_width
from stowage_app.drawing.theme import paints_of
from stowage_app.model.layout import Layout
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.voyage import Stowage, Voyage

# Lengths along the ship, in 20 ft boxes.
_BOW, _STERN, _GAP, _HOUSE = 2.7, 1.0, 0.2, 2.0
_STEEPEST = 0.64
"""The most that a tier's height is stretched to, as a share of a 20 ft box's length."""
_MAST_TIERS = 1.3


class Profile:
    """Where the hull and each bay lie, as large as fits in `rect`. The numbers of bays are on the hull."""

    def __init__(
        self, layout: Layout, rect: QRectF, label_size: float = 9, steepest: float = _STEEPEST
    ) -> None:
        self.layout, self.label_size = layout, label_size
        self.rect = self.focus = rect
        self.grids: list[Grid] = []
        self._shape = shape = section_of(layout, 0, alike=True)
        spans, houses, length = _lengths(layout)
        keel = label_size * 1.9
        tallest = max(rect.height() - keel, 1) / (shape.height + _MAST_TIERS)
        self.unit = unit = max(min(rect.width() / length, tallest / 0.12), 0.01)
        self.tier = min(tallest, unit * steepest)
        bow = rect.center().x() + length * unit / 2
        self.floor = rect.center().y() + ((shape.height + _MAST_TIERS) * self.tier - keel) / 2
        deck, top = self.y_of(shape.deck), self.y_of(shape.height)
        self.hull = QRectF(QPointF(bow - length * unit, deck), QPointF(bow, self.floor + keel))
        self.bays, self._houses = (
            [
                QRectF(QPointF(bow - last * unit, top), QPointF(bow - first * unit, self.floor))
                for first, last in parts
            ]
            for parts in (spans, houses)
        )

    @property
    def cell_width(self) -> float:
        return self.unit

    def y_of(self, level: float) -> float:
        return self.floor - level * self.tier

    def bay_at(self, point: QPointF) -> int | None:
        reach = self.unit * _GAP
        return next(
            (bay for bay, r in enumerate(self.bays) if r.left() - reach <= point.x() <= r.right() + reach),
            None,
        )

    def column(self, bay: int) -> QRectF:
        """A bay from the top of its slots to the keel, with half of the gap to each neighbour."""
        reach = self.unit * _GAP / 2
        return self.bays[bay].adjusted(-reach, -2, reach, self.hull.bottom() - self.floor)

    def slot_rect(self, slot: Slot) -> QRectF:
        bay = self.layout.bay_of[slot.stack]
        return self._cell(
            bay, section_of(self.layout, bay, alike=True).floor[slot.stack] + slot.tier, slot.end
        )

    def cover_rect(self, bay: int) -> QRectF:
        rect, gap = self.bays[bay], self._shape.cover_gap * self.tier
        return QRectF(rect.x(), self.hull.top() - gap * 0.9, rect.width(), gap * 0.8)

    def paint_hull(self, painter: QPainter, style: BayStyle) -> None:
        paints, outline = paints_of(style.theme), self._outline()
        for index, house in enumerate(self._houses):
            self._paint_house(painter, house, style, bridge=index == 0, funnel=index == len(self._houses) - 1)
        painter.fillPath(outline, QColor(paints.hull))
        keel = QPainterPath()
        keel.addRect(
            self.hull.adjusted(-self.unit, self.hull.height() - self.label_size * 0.45, self.unit, 0)
        )
        painter.fillPath(outline.intersected(keel), QColor(paints.keel))
        last_left = self.hull.right()
        for bay, rect in enumerate(self.bays):
            self._paint_room(painter, bay, style)
            number = f"{self.layout.bay_number(bay):02d}"
            half = text_width(number, self.label_size, True) * 0.58
            if rect.center().x() + half <= last_left:
                last_left = rect.center().x() - half
                line = QRectF(last_left, self.floor, 2 * half, self.label_size * 1.5)
                draw_text(painter, line, number, self.label_size, "#e7edf5", True)

    def paint_cargo(
        self, painter: QPainter, voyage: Voyage, stowage: Stowage, bay: int, style: BayStyle, marks: Marks
    ) -> None:
        """Each tier has the colour of most of its boxes."""
        section = section_of(self.layout, bay, alike=True)
        for rect, group, strength in self._tiers(voyage, stowage, bay, style):
            painter.fillRect(rect, style.fill(group, strength))
            if rect.height() >= 6 and strength > FADED:
                _paint_ribs(painter, rect, self.unit, style.monochrome)
        if section.covers:
            shut = not marks.open_covers.intersection(section.covers)
            colour = QColor(INK if style.monochrome else COVER_COLOUR)
            colour.setAlphaF(1 if shut else 0.25)
            painter.fillRect(self.cover_rect(bay), colour)
        elif section.has_both:
            painter.fillRect(self.cover_rect(bay), QColor(paints_of(style.theme).hull))
        if bay in marks.locked_bays:
            size = min(self.bays[bay].width(), self.label_size * 1.5)
            paint_padlock(
                painter, QRectF(self.bays[bay].center().x() - size / 2, self.bays[bay].top(), size, size)
            )

    def _tiers(
        self, voyage: Voyage, stowage: Stowage, bay: int, style: BayStyle
    ) -> Iterator[tuple[QRectF, int, float]]:
        floors = section_of(self.layout, bay, alike=True).floor
        boxes, fading = voyage.by_id, style.highlight is not None or style.lit
        found: dict[float, list[tuple[End, int]]] = defaultdict(list)
        vivid: dict[float, list[tuple[End, int]]] = defaultdict(list) if fading else found
        for stack, floor in floors.items():
            for box, tier, end in placed(stowage[stack]):
                found[floor + tier].append(entry := (end, style.group(boxes[box])))
                if fading and not style.fades(boxes[box]):
                    vivid[floor + tier].append(entry)
        for level, tier_boxes in found.items():
            mostly_long = 3 * [end for end, _ in tier_boxes].count(End.WHOLE) > len(tier_boxes)
            for side in (End.WHOLE,) if mostly_long else (End.FORE, End.AFT):
                for entries, strength in ((vivid[level], 1), (tier_boxes, FADED)):
                    if groups := [group for end, group in entries if end & side]:
                        yield self._cell(bay, level, side), max(set(groups), key=groups.count), strength
                        break

    def _cell(self, bay: int, level: float, end: End) -> QRectF:
        rect, gap = self.bays[bay], min(self.tier * 0.06, 0.6)
        width = rect.width() if end is End.WHOLE else rect.width() / 2
        left = rect.right() - width if end is End.FORE else rect.left()
        return QRectF(left, self.y_of(level + 1), width, self.tier).adjusted(gap, gap, -gap, -gap)

    def _paint_room(self, painter: QPainter, bay: int, style: BayStyle) -> None:
        section, rect = section_of(self.layout, bay, alike=True), self.bays[bay]
        open_air = QColor(style.theme.muted)
        open_air.setAlpha(30)
        for on_deck, colour in ((False, QColor(paints_of(style.theme).hold)), (True, open_air)):
            if stacks := [stack for stack in section.floor if section.on_deck(stack) == on_deck]:
                low = min(section.floor[stack] for stack in stacks)
                high = max(section.floor[s] + section.room[s] for s in stacks) if on_deck else section.deck
                painter.fillRect(
                    QRectF(rect.x(), self.y_of(high), rect.width(), (high - low) * self.tier), colour
                )

    def _outline(self) -> QPainterPath:
        hull, unit, depth = self.hull, self.unit, self.hull.height()
        left, right, deck, keel = hull.left(), hull.right(), hull.top(), hull.bottom()
        forecastle = deck - min(self.tier * 1.4, depth * 0.4)
        path = QPainterPath(QPointF(left, deck))
        path.lineTo(right - unit * (_BOW - 0.25), deck)
        path.lineTo(right - unit * (_BOW - 0.55), forecastle)
        path.lineTo(right, forecastle - self.tier * 0.3)
        path.quadTo(right - unit * 1.3, deck + depth * 0.35, right - unit * 1.45, deck + depth * 0.66)
        path.cubicTo(
            right - unit * 0.2, deck + depth * 0.62, right - unit * 0.2, keel, right - unit * 1.6, keel
        )
        path.lineTo(left + unit * 1.3, keel)
        path.cubicTo(
            left + unit * 0.6,
            keel,
            left + unit * 0.95,
            deck + depth * 0.55,
            left + unit * 0.1,
            deck + depth * 0.42,
        )
        path.closeSubpath()
        return path

    def _paint_house(
        self, painter: QPainter, room: QRectF, style: BayStyle, bridge: bool, funnel: bool
    ) -> None:
        paints, unit, tier = paints_of(style.theme), self.unit, self.tier
        top = min(room.top() - tier * 0.3, self.hull.top() - 2 * tier)
        block = QRectF(
            QPointF(room.left() + unit * 0.1, top), QPointF(room.right() - unit * 0.1, self.hull.top())
        )
        painter.setPen(QPen(QColor(paints.hull), min(unit / 16, 1)))
        if funnel:
            stack = block.adjusted(0, block.height() * 0.14, -block.width() * (0.62 if bridge else 0.25), 0)
            painter.fillRect(stack, QColor(paints.hull))
            painter.fillRect(
                QRectF(stack.x(), stack.y() + tier * 0.5, stack.width(), tier * 0.8), QColor(paints.keel)
            )
        block = (
            block.adjusted(block.width() * 0.32 * funnel, 0, 0, 0)
            if bridge
            else block.adjusted(0, block.height() * 0.6, 0, 0)
        )
        painter.setBrush(QColor(paints.house))
        painter.drawRect(block)
        if bridge:
            painter.drawLine(QLineF(block.center().x(), block.top(), block.center().x(), block.top() - tier))
            painter.fillRect(
                QRectF(block.x(), block.y() + tier * 0.3, block.width() + unit * 0.1, tier * 0.5),
                QColor(paints.hull),
            )
        painter.setPen(QPen(QColor(paints.crane), tier * 0.28, Qt.PenStyle.DotLine, Qt.PenCapStyle.FlatCap))
        for storey in range(2 if bridge else 1, int(block.height() / tier)) if tier >= 4 else ():
            y = block.top() + (storey - 0.3) * tier
            painter.drawLine(QLineF(block.left() + unit * 0.22, y, block.right() - unit * 0.15, y))


def paint_profile(
    painter: QPainter,
    rect: QRectF,
    voyage: Voyage,
    stowage: Stowage,
    style: BayStyle,
    marks: Marks = NO_MARKS,
) -> Profile:
    profile = Profile(voyage.layout, rect, max(style.smallest_text, min(rect.height() / 14, 13)))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    profile.paint_hull(painter, style)
    for bay in range(len(profile.bays)):
        profile.paint_cargo(painter, voyage, stowage, bay, style, marks)
    painter.restore()
    return profile


def _paint_ribs(painter: QPainter, rect: QRectF, unit: float, outlined: bool) -> None:
    """The corrugated side of a box."""
    height, step = rect.height() - 3, rect.width() / max(round(rect.width() / max(unit / 4, 3.5)), 2)
    # One dashed line as thick as the box is much quicker than a line for each rib.
    pen = QPen(QColor(0, 0, 0, 34), height, c=Qt.PenCapStyle.FlatCap)
    pen.setDashPattern([1 / height, max(step - 1, 0.1) / height])
    painter.setPen(pen)
    middle = rect.center().y()
    painter.drawLine(QLineF(rect.left() + step - 0.5, middle, rect.right() - 1, middle))
    if outlined:
        painter.setPen(QPen(QColor(INK), 0.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rect)


def _lengths(layout: Layout) -> tuple[list[tuple[float, float]], list[tuple[float, float]], float]:
    """From the bow: where each bay and each deckhouse starts and ends, and the ship's whole length."""
    bays, houses, at = [], [], _BOW
    for index, bay in enumerate(layout.ship.bays):
        if bay.apart and index:
            houses.append((at, at + _HOUSE))
            at += _HOUSE + _GAP
        bays.append((at, at + 2 - bay.number % 2))
        at = bays[-1][1] + _GAP
    if not houses:
        houses.append((at, at + _HOUSE))
        at += _HOUSE
    return bays, houses, at + _STERN
