"""Writes pip constraints that hold each library at the oldest version that `pyproject.toml` allows."""

import argparse
import re
import tomllib
from pathlib import Path

from environment import CHECKOUT


def oldest_versions() -> list[str]:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [re.sub(r">=([^,]+).*", r"==\1", requirement) for requirement in project["dependencies"]]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.parse_args().output.write_text("\n".join(oldest_versions()) + "\n", encoding="utf-8")
