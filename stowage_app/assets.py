"""Where the examples, icons and docs that ship with the program are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel or a bundle holds them inside the package; a checkout holds them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
EXAMPLES = RESOURCES / "examples"
DOCS = _ROOT / "docs"
