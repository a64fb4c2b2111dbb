"""What to tell someone whose machine cannot show a window. Imports no Qt, which may be what is broken."""

import ctypes
import os
import sys

_DEBIAN_PACKAGES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libX11.so.6": "libx11-6",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_WITHOUT_A_WINDOW = """The command line needs no window:
  stowage solve VOYAGE.json -o PLAN.json
  stowage export PLAN.json -o PLAN.html"""


def graphics_advice(complaint: str) -> str:
    """Qt's own `complaint` often blames the wrong library, so it is shown only when no cause is found."""
    causes = _linux_causes() if sys.platform == "linux" else []
    return "\n\n".join(["Stowage cannot open its window.", *(causes or [complaint]), _WITHOUT_A_WINDOW])


def _linux_causes() -> list[str]:
    causes = []
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        causes.append("There is no display. Start it from a desktop, or log in with `ssh -X`.")
    if missing := [library for library in _DEBIAN_PACKAGES if not _loads(library)]:
        causes.append(
            f"This system lacks {', '.join(missing)}. On Debian or Ubuntu, run:\n"
            f"  sudo apt install {' '.join(_DEBIAN_PACKAGES[library] for library in missing)}\n"
            "On Fedora or Red Hat, run:\n"
            "  sudo dnf install " + " ".join(f"'{library}()(64bit)'" for library in missing)
        )
    return causes


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
