"""Builds the wheel, installs it in a new environment outside the checkout, and uses it there.

Run it with the development environment's Python. With `--git` it installs the last commit by its URL instead.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import CHECKOUT, LOCK, Environment

_EXAMPLE, _ITS_OPTIMUM = CHECKOUT / "resources" / "examples" / "zhang-2018-table-1.json", 95
_MOST_SECONDS = 300


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="install from the checkout's git URL")
    from_git = parser.parse_args().git
    with tempfile.TemporaryDirectory(prefix="stowage-wheel-") as name:
        folder = Path(name).resolve()
        environment = Environment(folder / "environment")
        environment.create()
        # As constraints, the lock sets versions but adds nothing: an undeclared dependency stays missing.
        source = f"git+{CHECKOUT.as_uri()}" if from_git else _build(folder)
        environment.install("--no-compile", "--constraint", LOCK, source)
        _check_window(environment, folder)
        _check_commands(environment, folder)
    print("The installed program opens its examples, solves and exports.")


def _build(folder: Path) -> Path:
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", str(folder)]
    subprocess.run(build, cwd=CHECKOUT, check=True)
    return next(folder.glob("*.whl"))


def _check_window(environment: Environment, folder: Path) -> None:
    _run(folder, environment.program("stowage-app"), "--version")
    examples = [path.name for path in _EXAMPLE.parent.glob("*.json")]
    _run(folder, environment.python, Path(__file__).with_name("open_examples.py"), *examples)


def _check_commands(environment: Environment, folder: Path) -> None:
    stowage = environment.program("stowage")
    unsolved = {key: value for key, value in json.loads(_EXAMPLE.read_bytes()).items() if key != "plan"}
    (folder / "voyage.json").write_text(json.dumps(unsolved), encoding="utf-8")
    _run(folder, stowage, "solve", "voyage.json", "-o", "plan.json")
    fee = json.loads((folder / "plan.json").read_bytes())["plan"]["total_fee"]
    if fee != _ITS_OPTIMUM:
        raise SystemExit(f"The installed program found a fee of {fee}, not {_ITS_OPTIMUM}.")
    _run(folder, stowage, "export", "plan.json", "-o", "plan.html")


def _run(folder: Path, *command: str | Path) -> None:
    """With nothing of the checkout on Python's path, and nothing written to the user's own folders."""
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    home = str(folder / "home")
    variables |= {"QT_QPA_PLATFORM": "offscreen", "STOWAGE_HOME": home, "NUMBA_CACHE_DIR": home}
    if subprocess.run(command, cwd=folder, env=variables, timeout=_MOST_SECONDS).returncode:
        raise SystemExit(f"This failed in the new environment: {' '.join(map(str, command))}")


if __name__ == "__main__":
    main()
