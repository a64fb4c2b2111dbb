"""Long work in a thread of its own, heard from in the window's thread."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future

from PySide6.QtCore import QObject, QTimer, Signal

from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.ui.right_of_way import window_first

Cancellable = Callable[[threading.Event], object]
"""Is given the event that asks it to stop."""

_POLL_MS = 25
_REPAINT_SECONDS = 0.3


class Task(QObject):
    """The worker never touches Qt: a timer looks for its answer, so it may outlive the window."""

    finished = Signal(object)
    failed = Signal(object)
    """Carries the exception. One that is not the project's own goes on to `sys.excepthook` as well."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._answer: Future[object] | None = None
        self._cancel = threading.Event()
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._look_for_answer)

    @property
    def running(self) -> bool:
        return self._answer is not None

    def start_after_repaint(self, work: Cancellable) -> None:
        """A new plan redraws the whole window, which would take twice as long beside a busy thread."""

        def later(cancel: threading.Event) -> object:
            if cancel.wait(_REPAINT_SECONDS):
                raise Cancelled
            return work(cancel)

        self.start(later)

    def start(self, work: Cancellable) -> None:
        """Takes the place of any work still running."""
        self.abandon()
        self._answer, self._cancel = Future(), threading.Event()
        arguments = (work, self._cancel, self._answer)
        threading.Thread(target=_work_into, args=arguments, name="task", daemon=True).start()
        self._timer.start()

    def cancel(self) -> None:
        """Ask the work to stop, and still hear its answer."""
        self._cancel.set()

    def abandon(self) -> None:
        """Ask the work to stop, and hear no more of it."""
        self.cancel()
        self._timer.stop()
        self._answer = None

    def _look_for_answer(self) -> None:
        answer = self._answer
        if answer is None or not answer.done():
            return
        self._timer.stop()
        self._answer = None
        error = answer.exception()
        if error is None:
            self.finished.emit(answer.result())
            return
        self.failed.emit(error)
        if not isinstance(error, StowageError | Cancelled):
            sys.excepthook(type(error), error, error.__traceback__)


def _work_into(work: Cancellable, cancel: threading.Event, answer: Future[object]) -> None:
    try:
        with window_first():
            answer.set_result(work(cancel))
    except BaseException as error:
        answer.set_exception(error)
