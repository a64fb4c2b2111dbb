"""The picture as pixels."""

from math import sqrt
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter

from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.picture import Picture

_SHARP_SCALE = 2
_MOST_PIXELS = 36_000_000
_LONGEST_SIDE = 16_000


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    picture = Picture(checked, options)
    width, height = picture.size.width(), picture.size.height()
    scale = min(_SHARP_SCALE, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    image = QImage(int(width * scale), int(height * scale), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        picture.paint(painter, progress)
    to_pillow(image).save(path, "PNG")


def to_pillow(image: QImage) -> Image.Image:
    """A 32-bit image for Pillow, which compresses without holding up other threads."""
    return Image.frombytes("RGB", (image.width(), image.height()), image.constBits(), "raw", "BGRX")
