"""Which scene a canvas paints at each scale."""

from PySide6.QtCore import QRectF

from stowage_app.drawing.berth import Berth
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.plan_scene import PlanScene
from stowage_app.drawing.scene import BayScene, Geometry, Scene
from stowage_app.drawing.section import section_of
from stowage_app.drawing.ship_scene import ShipBerth, ShipScene
from stowage_app.ui.bay.camera import LayOut
from stowage_app.ui.bay.stage import Scale, Stage


def subject_of(stage: Stage) -> tuple[object, LayOut]:
    """What decides where things lie in the scene on show, and how to lay it out."""
    voyage = stage.frame().voyage
    layout, waiting = voyage.layout, stage.frames.most_waiting
    scale, bay = Scale.BAY if layout.lone else stage.scale, max(min(stage.bay, len(layout.bays) - 1), 0)
    section = section_of(layout, bay, true_heights=True)
    end, waiting = stage.end if section.has_two_ends else None, min(waiting, 2) if layout.lone else 2

    def lay_out(view: QRectF, zoom: float) -> Geometry:
        if scale is Scale.SHIP:
            return ShipBerth(layout, view, zoom)
        if scale is Scale.PLAN:
            label = min(max(view.height() / 55, 8), 11) * zoom**0.1
            return GeneralPlan(voyage, view, label_size=label, zoom=zoom, whole_pixels=True)
        return Berth(section, view, waiting, zoom, end)

    subject = (section, end, waiting) if scale is Scale.BAY else (scale, layout)
    return subject, lay_out


def scene_of(picture: Geometry, stage: Stage, view: QRectF, ratio: float) -> Scene:
    if isinstance(picture, ShipBerth):
        return ShipScene(picture, stage.style, view, ratio)
    if isinstance(picture, GeneralPlan):
        return PlanScene(picture, stage.style, view, ratio)
    assert isinstance(picture, Berth)
    return BayScene(picture, stage.style, view, ratio)
