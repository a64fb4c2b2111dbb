"""What to tell someone whose machine cannot show a window. Imports no Qt, which may be what is broken."""

import os
import sys

from stowage_app.qt_libraries import missing_library_advice

_WITHOUT_A_WINDOW = """The command line needs no window:
  stowage solve VOYAGE.json -o PLAN.json
  stowage export PLAN.json -o PLAN.html"""


def graphics_advice(complaint: str) -> str:
    """Qt's own `complaint` often blames the wrong library, so it is shown only when no cause is found."""
    causes = [cause for cause in (_missing_display_advice(), missing_library_advice()) if cause]
    return "\n\n".join(["Stowage cannot open its window.", *(causes or [complaint]), _WITHOUT_A_WINDOW])


def _missing_display_advice() -> str:
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return ""
    return "There is no display. Start it from a desktop, or log in with `ssh -X`."
