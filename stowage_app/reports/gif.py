"""The plan playing, as an animated GIF."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PIL import Image, ImageColor
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from stowage_app.drawing.frame import Film, Frame
from stowage_app.drawing.legend import Legend
from stowage_app.drawing.palette import PORT_COLOURS
from stowage_app.drawing.scene import bay_scene
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.text import LEFT, RIGHT, draw_text, fitting_size
from stowage_app.model.moves import caption
from stowage_app.model.units import count_of
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.png import to_pillow
from stowage_app.reports.storyboard import Shot, storyboard

_USUAL_SIZE = (960, 600)
_WIDE_SIZE = (1600, 480)
_MOST_STACKS_AT_USUAL_SIZE = 30
_MARGIN = 16
_HEADER_HEIGHT = 56
_CAPTION_HEIGHT = 36
_PALETTE_SAMPLES = 12
# Of the 256 indexes one means "as in the frame before", and each port keeps its exact colour however rare.
_COLOURS = 255 - len(PORT_COLOURS)


def write(handout: Handout, path: Path, options: Options, progress: Progress) -> None:
    shots = storyboard(handout.timeline, options.calls(handout.voyage))
    camera = _Camera(handout, BayStyle(options.theme))
    palette = _palette(camera, shots)

    def frames() -> Iterator[Image.Image]:
        for done, shot in enumerate(shots):
            progress(0.95 * done / len(shots))
            yield camera.shoot(shot).quantize(palette=palette, dither=Image.Dither.NONE)

    rest = frames()
    durations = [shot.milliseconds for shot in shots]
    next(rest).save(path, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)


class _Camera:
    def __init__(self, handout: Handout, style: BayStyle) -> None:
        self._handout, self._theme = handout, style.theme
        bay = handout.voyage.bay
        self.size = width, height = (
            _USUAL_SIZE if len(bay.stacks) <= _MOST_STACKS_AT_USUAL_SIZE else _WIDE_SIZE
        )
        self._film = Film(handout.timeline)
        self._legend = Legend(handout.voyage, style, width - 2 * _MARGIN, 12)
        below = _CAPTION_HEIGHT + self._legend.height + _MARGIN / 2
        self._stage = QRectF(0, _HEADER_HEIGHT, width, int(height - _HEADER_HEIGHT - below))
        self._scene = bay_scene(self._film, self._stage, style)

    def shoot(self, shot: Shot) -> Image.Image:
        frame = self._film.frame(shot.position, shot.fraction, shot.call)
        image = QImage(*self.size, QImage.Format.Format_RGB32)
        image.fill(QColor(self._theme.surface))
        with QPainter(image) as painter:
            self._scene.paint(painter, frame)
            self._paint_header(painter, frame)
            line = QRectF(_MARGIN, self._stage.bottom(), self.size[0] - 2 * _MARGIN, _CAPTION_HEIGHT)
            text, is_restow = self._caption(frame, shot), bool(frame.move and frame.move.kind.is_restow)
            size = max(fitting_size(text, line.width(), 17, True), 10)
            draw_text(
                painter, line, text, size, self._theme.warning if is_restow else self._theme.text, True, LEFT
            )
            self._legend.paint(painter, QPointF(_MARGIN, line.bottom()))
        return to_pillow(image)

    def _paint_header(self, painter: QPainter, frame: Frame) -> None:
        handout, theme = self._handout, self._theme
        left = QRectF(_MARGIN, 6, self.size[0] * 0.65, 26)
        right = QRectF(left.topRight(), QPointF(self.size[0] - _MARGIN, left.bottom()))
        place = f"Call {frame.call} of {len(handout.voyage.ports)} · {handout.title}"
        rows: Sequence[tuple[QRectF, str, str, Qt.AlignmentFlag]] = (
            (left, handout.call_title(frame.call), place, LEFT),
            (right, handout.money(frame.fee_cents), f"{count_of(frame.restows, 'restow')} so far", RIGHT),
        )
        for rect, large, small, align in rows:
            draw_text(painter, rect, large, 20, theme.text, True, align)
            draw_text(painter, rect.translated(0, 21), small, 13, theme.muted, align=align)

    def _caption(self, frame: Frame, shot: Shot) -> str:
        voyage, timeline = self._handout.voyage, self._handout.timeline
        if frame.move is not None:
            return caption(voyage, frame.move)
        port = voyage.call_label(shot.call)
        if shot.position == timeline.arrival_position(shot.call):
            return f"Arriving at {port}"
        if shot.position == timeline.departure_position(shot.call):
            return f"Leaving {port}" if shot.call in voyage.departure_calls else f"All discharged at {port}"
        # These moves go by too fast for a caption each.
        return f"{'Discharging' if timeline.moves[shot.position - 1].kind.lifts_off else 'Loading'} at {port}"


def _palette(camera: _Camera, shots: list[Shot]) -> Image.Image:
    """One palette for the whole film, so that nothing flickers and a frame stores only what has changed."""
    departures = {shot.call: shot for shot in shots}.values()
    acted = [shot for shot in shots if shot.fraction]
    samples = [*departures, *acted[:: len(acted) // _PALETTE_SAMPLES + 1]]
    width, height = (side // 2 for side in camera.size)
    sheet = Image.new("RGB", (width, height * len(samples)))
    for index, shot in enumerate(samples):
        sheet.paste(camera.shoot(shot).resize((width, height), Image.Resampling.NEAREST), (0, index * height))
    palette = sheet.quantize(_COLOURS, Image.Quantize.MEDIANCUT)
    ports = (part for colour in PORT_COLOURS for part in ImageColor.getrgb(colour))
    palette.putpalette([*ports, *(palette.getpalette() or [])[: 3 * _COLOURS]])
    return palette
