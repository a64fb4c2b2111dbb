import random
from collections import Counter
from itertools import pairwise

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import crane_pose
from stowage_app.drawing.frame import GRAB, RELEASE, Frames
from stowage_app.drawing.scene import BayScene
from stowage_app.drawing.section import section_of
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.theme import paints_of
from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.slots import slots_by_id
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import Bay, Stack
from tests.samples import paper_example

SCREEN = QRectF(0, 0, 640, 400)
FILE = paper_example()
PLAYED = Frames(Timeline(FILE.voyage, FILE.plan.departures))
SECTION = section_of(FILE.voyage.layout)
BERTH = Berth(SECTION, SCREEN, PLAYED.most_waiting)
FRAMES = [
    PLAYED.frame(position, step / 50) for position in range(len(PLAYED.timeline.moves)) for step in range(50)
]
FIRST_RESTOW = 13


def test_a_carried_box_is_nowhere_else_and_never_passes_through_another():
    for frame in (frame for frame in FRAMES if GRAB <= frame.fraction < RELEASE):
        carried, aboard = crane_pose(BERTH, frame).box.adjusted(1, 1, -1, -1), slots_by_id(frame.stowage)
        others = [
            *map(BERTH.grid.box_rect, aboard.values()),
            *BERTH.yard_rects(frame.yard_turns, frame.waiting).values(),
        ]
        assert frame.move.container not in {*aboard, *frame.waiting}
        assert not any(carried.intersects(rect) for rect in others)


def test_the_crane_never_jumps():
    hooks = [crane_pose(BERTH, frame).hook.topLeft() for frame in FRAMES]
    steps = [(after - before).manhattanLength() for before, after in pairwise(hooks)]
    assert max(steps) < SCREEN.width() / 8


def test_the_fee_ticks_as_the_restow_is_lifted_and_the_box_then_waits():
    assert [PLAYED.frame(FIRST_RESTOW, at).fee_cents for at in (GRAB - 0.01, GRAB)] == [0, 1500]
    assert [PLAYED.frame(FIRST_RESTOW, at).waiting for at in (RELEASE - 0.01, RELEASE)] == [(), ("1",)]


def test_the_gauge_agrees_with_the_model_between_moves():
    for frame in (frame for frame in FRAMES if not frame.fraction):
        assert frame.heel.moment == pytest.approx(float(heeling_moment_tm(FILE.voyage, frame.stowage)))


@pytest.mark.parametrize("first_tier", [2, 82])
@pytest.mark.parametrize("shape", [(1, 1), (3, 4), (22, 11), (400, 30)])
def test_any_bay_fits_with_its_crane_and_gauge(shape, first_tier):
    berth = Berth(
        section_of(Bay((Stack(shape[1]),) * shape[0], first_tier=first_tier).layout), SCREEN, most_waiting=40
    )
    room = SCREEN.adjusted(-1, -1, 1, 1)
    assert all(room.contains(part) for part in (berth.hull, berth.grid.rect, berth.gauge, berth.truck))
    assert berth.boom > 0 and berth.legs[1] < SCREEN.right()


def test_redrawing_only_what_changed_gives_the_same_picture(qapp):
    def picture(renderer, frame):
        image = QImage(SCREEN.size().toSize(), QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            renderer.paint(painter, frame)
        return image

    kept = BayScene(BERTH, BayStyle())
    for frame in [*FRAMES[::170], *FRAMES[::-310]]:
        assert picture(kept, frame) == picture(BayScene(BERTH, BayStyle()), frame)


@pytest.mark.parametrize("seed", range(12))
def test_the_crane_finds_every_restow_on_top_of_its_pile(seed):
    chance = random.Random(seed)
    boxes = [str(number) for number in range(chance.randint(2, 40))]
    turns = (*chance.sample(boxes, len(boxes)), *chance.sample(boxes, len(boxes)))
    berth = Berth(SECTION, SCREEN, len(boxes))
    for box in turns[len(boxes) :]:
        rects = berth.yard_rects(turns, boxes)
        lifted = rects.pop(box)
        assert berth.yard.adjusted(-1, -1, 1, 1).contains(lifted)
        lifted.setTop(berth.travel_top)
        assert not any(lifted.intersects(other) for other in rects.values())
        boxes.remove(box)


def test_a_part_of_the_scene_looks_as_it_does_in_the_whole_but_for_its_rulers(qapp):
    berth = Berth(SECTION, SCREEN, PLAYED.most_waiting, zoom=3)
    cells = berth.grid.rect
    view = QRectF(int(cells.left()) + 200, int(cells.top()) + 20, 400, 300)

    def picture(seen):
        image = QImage(berth.rect.size().toSize(), QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            BayScene(berth, BayStyle(), seen).paint(painter, PLAYED.frame(0))
        return image.copy(view.toRect())

    part, whole = picture(view), picture(berth.rect)
    assert part.copy(40, 0, 360, 260) == whole.copy(40, 0, 360, 260)
    hull = paints_of(BayStyle().theme).hull
    for strip in (part.copy(0, 0, 24, 260), part.copy(40, 284, 300, 16)):
        colours = Counter(
            strip.pixelColor(x, y).name() for x in range(strip.width()) for y in range(strip.height())
        )
        assert colours.most_common(1)[0][0] == hull and len(colours) > 2
