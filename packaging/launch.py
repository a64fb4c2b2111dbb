"""Runs Stowage from a checkout on a machine that has only Python. It makes its own environment, `.venv`.

python packaging/launch.py [FILE]                  open the window
python packaging/launch.py --test [PYTEST ARGS]    run the tests; with no arguments, on every core
"""

import subprocess
import sys

from environment import CHECKOUT, Environment, checkout_environment

_CHECK_QT = """
try:
    import PySide6.QtWidgets
except ImportError as error:
    from stowage_app.qt_libraries import missing_library_advice
    raise SystemExit(f"The tests need Qt, which cannot load.\\n{missing_library_advice() or error}")
"""


def main(arguments: "list[str]") -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    environment = checkout_environment()
    if arguments[:1] == ["--test"]:
        return _test(environment, arguments[1:])
    return subprocess.call([environment.python, "-m", "stowage_app", *arguments])


def _test(environment: Environment, arguments: "list[str]") -> int:
    python = environment.python
    if not arguments:
        arguments = ["--numprocesses", "logical", "--maxprocesses", "4", "--dist", "loadgroup"]
    return subprocess.call([python, "-c", _CHECK_QT]) or subprocess.call(
        [python, "-m", "pytest", *arguments], cwd=CHECKOUT
    )


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
