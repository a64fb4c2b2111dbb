"""Opens the named examples in the installed program's window. `check_wheel.py` runs this."""

import sys
from pathlib import Path

from stowage_app.assets import DOCS, EXAMPLES
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.application import create_application
from stowage_app.ui.shell.window import MainWindow


def main(names: list[str]) -> None:
    if not EXAMPLES.is_relative_to(Path(sys.prefix).resolve()):
        raise SystemExit(f"The examples come from {EXAMPLES}, which is outside the environment.")
    if not any(DOCS.glob("*.md")):
        raise SystemExit("The manual is not installed.")
    app = create_application()
    window = MainWindow(Appearance(app))
    window.show()
    for name in names:
        # Read first, so that a missing file ends the check and does not wait in a message box.
        voyage = read_voyage_file(EXAMPLES / name).voyage
        window.files.open_path(EXAMPLES / name)
        app.processEvents()
        if window.document.voyage != voyage or window.grab().isNull():
            raise SystemExit(f"The window did not open {name}.")
        print(f"Opened {name}")
    window.close()


if __name__ == "__main__":
    main(sys.argv[1:])
