"""Builds a folder that holds the window and the command line and needs no Python."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from environment import CHECKOUT, LOCK, checkout_environment

_RECIPE = CHECKOUT / "packaging" / "bundle"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--output", type=Path, default=CHECKOUT / "dist", help="where to put the folder (default: dist)"
    )
    output = parser.parse_args().output.resolve()
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    environment = checkout_environment()
    environment.install("--constraint", LOCK, *project["optional-dependencies"]["bundle"])
    with tempfile.TemporaryDirectory(prefix="stowage-bundle-") as work:
        options = ["--noconfirm", "--log-level", "WARN", "--workpath", work, "--distpath", str(output)]
        if subprocess.call([environment.python, "-m", "PyInstaller", *options, _RECIPE / "stowage.spec"]):
            raise SystemExit("PyInstaller failed: see its message above.")
    bundle = output / "Stowage"
    if sys.platform == "linux":
        icon = CHECKOUT / "resources" / "icons" / "stowage.svg"
        for path in (icon, _RECIPE / "stowage.desktop", _RECIPE / "add-to-menu.sh"):
            shutil.copy(path, bundle)
    print(f"Built Stowage {project['version']} in {bundle}")


if __name__ == "__main__":
    main()
