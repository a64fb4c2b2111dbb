"""The plan playing, as an animated GIF."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PIL import Image, ImageColor
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from stowage_app.drawing.frame import Frame, Frames
from stowage_app.drawing.legend import Legend
from stowage_app.drawing.palette import port_hex
from stowage_app.drawing.scene import Scene, bay_scene
from stowage_app.drawing.ship_scene import ship_scene
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.text import LEFT, RIGHT, draw_text, fitting_size
from stowage_app.model.moves import caption
from stowage_app.model.units import count_of
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.pdf.pages import wrapped
from stowage_app.reports.png import to_pillow
from stowage_app.reports.storyboard import Shot, storyboard

_USUAL_SIZE = (960, 600)
_WIDE_SIZE = (1600, 480)
_SHIP_SIZE = (1280, 720)
_MOST_STACKS_AT_USUAL_SIZE = 30
_MARGIN = 16
_HEADER_HEIGHT = 56
_CAPTION_HEIGHT = 44
_NOTICE_SIZE, _NOTICE_HEIGHT = 12, 17
_PALETTE_SAMPLES = 12
# Of the 256 indexes one means "as in the frame before".
_COLOURS = 255


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    bay = 0 if len(checked.voyage.layout.bays) == 1 else None
    if options.bay is not None:
        bay = checked.bay_index(options.bay)
    shots = storyboard(checked.timeline, options.calls(checked.voyage), bay, options.restows_only)
    camera = _Camera(checked, BayStyle(options.theme), bay)
    palette = _palette(camera, shots, len(checked.voyage.ports), progress)

    def frames() -> Iterator[Image.Image]:
        for done, shot in enumerate(shots):
            progress(0.95 * done / len(shots))
            yield camera.shoot(shot).quantize(palette=palette, dither=Image.Dither.NONE)

    rest = frames()
    durations = [shot.milliseconds for shot in shots]
    next(rest).save(path, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)


class _Camera:
    """Paints shots of one `bay`, or with None of the whole ship."""

    def __init__(self, checked: CheckedPlan, style: BayStyle, bay: int | None) -> None:
        self._checked, self._theme, self._bay = checked, style.theme, bay
        layout = checked.voyage.layout
        self.size = _SHIP_SIZE
        if layout.lone:
            self.size = _USUAL_SIZE if len(layout.stacks) <= _MOST_STACKS_AT_USUAL_SIZE else _WIDE_SIZE
        width, height = self.size
        self._film = Frames(checked.timeline)
        self._legend = Legend(checked.voyage, style, width - 2 * _MARGIN, 12)
        notices = " ".join(checked.notices)
        self._notices = wrapped(notices, width - 2 * _MARGIN, _NOTICE_SIZE, True) if notices else []
        below = _CAPTION_HEIGHT + self._legend.height + len(self._notices) * _NOTICE_HEIGHT + _MARGIN / 2
        self._stage = stage = QRectF(0, _HEADER_HEIGHT, width, int(height - _HEADER_HEIGHT - below))
        self._scene: Scene = (
            ship_scene(self._film, stage, style) if bay is None else bay_scene(self._film, stage, style, bay)
        )

    def shoot(self, shot: Shot) -> Image.Image:
        frame = self._film.frame(shot.position, shot.fraction, shot.call, self._bay or 0, shot.alone)
        image = QImage(*self.size, QImage.Format.Format_RGB32)
        image.fill(QColor(self._theme.surface))
        with QPainter(image) as painter:
            self._scene.paint(painter, frame)
            self._paint_header(painter, frame)
            self._paint_footer(painter, frame, shot)
        return to_pillow(image)

    def _paint_footer(self, painter: QPainter, frame: Frame, shot: Shot) -> None:
        theme, text = self._theme, self._caption(frame, shot)
        line = QRectF(_MARGIN, self._stage.bottom(), self.size[0] - 2 * _MARGIN, _CAPTION_HEIGHT)
        colour = theme.warning if shot.alone and frame.move and frame.move.kind.is_restow else theme.text
        size = max(fitting_size(text, line.width(), 17, True), 14)
        first, *rest = wrapped(text, line.width(), size, True)
        for words, down in ((first, -9), (" ".join(rest), 9)) if rest else ((first, 0),):
            draw_text(painter, line.translated(0, down), words, size, colour, True, LEFT)
        self._legend.paint(painter, line.bottomLeft())
        line = QRectF(_MARGIN, line.bottom() + self._legend.height, line.width(), _NOTICE_HEIGHT)
        for notice in self._notices:
            draw_text(painter, line, notice, _NOTICE_SIZE, theme.warning, True, LEFT)
            line.translate(0, _NOTICE_HEIGHT)

    def _paint_header(self, painter: QPainter, frame: Frame) -> None:
        checked, theme = self._checked, self._theme
        left = QRectF(_MARGIN, 6, self.size[0] * 0.65, 26)
        right = QRectF(left.topRight(), QPointF(self.size[0] - _MARGIN, left.bottom()))
        place = f"Call {frame.call} of {len(checked.voyage.ports)} · {checked.title}"
        if self._bay is not None and not checked.voyage.layout.lone:
            place += f" · bay {checked.voyage.layout.bay_number(self._bay):02d}"
        rows: Sequence[tuple[QRectF, str, str, Qt.AlignmentFlag]] = (
            (left, checked.call_title(frame.call), place, LEFT),
            (right, checked.money(frame.fee_cents), f"{count_of(frame.restows, 'restow')} so far", RIGHT),
        )
        for rect, large, small, align in rows:
            draw_text(painter, rect, large, 20, theme.text, True, align)
            draw_text(painter, rect.translated(0, 21), small, 13, theme.muted, align=align)

    def _caption(self, frame: Frame, shot: Shot) -> str:
        voyage, timeline = self._checked.voyage, self._checked.timeline
        if frame.move is not None and shot.alone:
            return caption(voyage, frame.move)
        port = voyage.call_label(shot.call)
        if frame.move is not None:
            done, moves = shot.position - timeline.arrival_position(shot.call), timeline.moves_at(shot.call)
            cranes = count_of(len(frame.at_once[0]), "crane")
            return f"{cranes} at work at {port}: move {done + 1:,} of {len(moves):,}"
        if shot.position == timeline.arrival_position(shot.call):
            return f"Arriving at {port}"
        if shot.position == timeline.departure_position(shot.call):
            return f"Leaving {port}" if shot.call in voyage.departure_calls else f"All discharged at {port}"
        # These moves go by too fast for a caption each.
        return f"{'Discharging' if timeline.moves[shot.position - 1].kind.lifts_off else 'Loading'} at {port}"


def _palette(camera: _Camera, shots: list[Shot], calls: int, progress: Progress) -> Image.Image:
    """One palette for all frames, so that nothing flickers and a frame stores only what has changed."""
    departures = {shot.call: shot for shot in shots}.values()
    acted = [shot for shot in shots if shot.fraction]
    samples = [*departures, *acted[:: len(acted) // _PALETTE_SAMPLES + 1]]
    width, height = (side // 2 for side in camera.size)
    sheet = Image.new("RGB", (width, height * len(samples)))
    for index, shot in enumerate(samples):
        progress(0)
        sheet.paste(camera.shoot(shot).resize((width, height), Image.Resampling.NEAREST), (0, index * height))
    # Each port keeps its exact colour, however rare.
    palette = sheet.quantize(_COLOURS - calls, Image.Quantize.MEDIANCUT)
    ports = (part for call in range(1, calls + 1) for part in ImageColor.getrgb(port_hex(call)))
    palette.putpalette([*ports, *(palette.getpalette() or [])[: 3 * (_COLOURS - calls)]])
    return palette
