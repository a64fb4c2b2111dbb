"""Keeps the crane's work in sight while the view is zoomed in."""

from stowage_app.drawing.crane import crane_pose
from stowage_app.ui.bay.camera import Camera
from stowage_app.ui.bay.stage import Stage

# Any faster or wider, and a view that went to the quay and back with every box would be a blur.
_FASTEST_TRACKED = 2
_WIDEST_TRACKED_VIEWS = 2.5


class Follower:
    """One who pans away from a playing crane is left there until the next pause."""

    def __init__(self, stage: Stage, camera: Camera) -> None:
        self._stage, self._camera = stage, camera
        self._let_go = False

    def let_go(self) -> None:
        self._let_go = self._stage.playback.running

    def follow(self) -> None:
        camera, frame = self._camera, self._stage.frame()
        if self._let_go or frame.move is None or camera.zoom == 1:
            return
        berth = camera.berth
        narrow = berth.rect.width() <= _WIDEST_TRACKED_VIEWS * camera.view.width()
        if narrow and self._stage.playback.speed <= _FASTEST_TRACKED:
            camera.track(crane_pose(berth, frame).hook)
        else:
            camera.bring_into_view(berth.grid.cell(frame.move.slot))

    def take_hold_at_a_pause(self) -> None:
        self._let_go &= self._stage.playback.running
