import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from stowage_app.drawing.crane import crane_pose
from tests.ui.bay.hands import run
from tests.ui.editor.gestures import PLAIN, Key, press


@pytest.fixture
def zoomed(view):
    for _ in range(3):
        run(view, "zoom_in")
    press(Key.Key_Space)
    yield view
    view.stage.playback.pause()


def frames_at_work(view, seconds):
    for _ in range(60):
        view.stage.playback.advance(seconds)
        if view.stage.frame().move:
            yield view.stage.frame()


def test_the_view_follows_the_hook(zoomed):
    camera, corners = zoomed.canvas.camera, set()
    for frame in frames_at_work(zoomed, 0.1):
        assert camera.view.contains(crane_pose(camera.geometry, frame).hook)
        corners.add(camera.view.topLeft().toTuple())
    assert len(corners) > 5


def test_at_speed_it_stays_with_the_slot(zoomed):
    camera = zoomed.canvas.camera
    zoomed.stage.playback.set_speed(8)
    seen = [
        camera.view.contains(camera.geometry.grid.cell(frame.move.slot))
        for frame in frames_at_work(zoomed, 0.05)
    ]
    assert seen and all(seen)


def test_panning_away_stops_it_until_the_next_pause(zoomed):
    canvas, middle = zoomed.canvas, Qt.MouseButton.MiddleButton
    QTest.mousePress(canvas, middle, PLAIN, QPoint(300, 4))
    QTest.mouseMove(canvas, QPoint(300, 14))
    QTest.mouseRelease(canvas, middle, PLAIN, QPoint(300, 14))
    assert len({canvas.camera.view.x() for _ in frames_at_work(zoomed, 0.1)}) == 1
    press(Key.Key_Space)
    press(Key.Key_Space)
    assert len({canvas.camera.view.x() for _ in frames_at_work(zoomed, 0.1)}) > 1
