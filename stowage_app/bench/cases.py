"""The voyages that a benchmark solves."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from stowage_app.bench.reference import Reference, References
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.problems import require_complete
from stowage_app.model.voyage import Voyage

_SUFFIXES = (".json", ".txt")


@dataclass(frozen=True)
class Case:
    name: str
    voyage: Voyage
    reference: Reference | None = None

    @cached_property
    def fingerprint(self) -> str:
        """Ties a stored result to what was solved, so that an edited file is solved again."""
        return hashlib.sha256(ascii(self.voyage).encode()).hexdigest()[:16]


def find_files(places: Iterable[Path]) -> list[Path]:
    """The given files, and the voyage and matrix files directly inside the given folders."""
    return list(dict.fromkeys(path.resolve() for place in places for path in _files_at(place)))


def read_cases(
    paths: Iterable[Path], references: References | None, on_left_out: Callable[[str], None]
) -> list[Case]:
    cases = []
    for path in paths:
        try:
            voyage = read_voyage_file(path).voyage
            require_complete(voyage)
        except StowageError as error:
            on_left_out(f"Left out {path.name}. {error}")
        else:
            reference = references.of(path) if references else None
            cases.append(Case(f"{path.parent.name}/{path.stem}", voyage, reference))
    if not cases:
        raise StowageError("There is no voyage file or matrix file to measure.")
    if references and not any(case.reference for case in cases):
        raise StowageError(f"{references.path.name} names none of these files, such as {cases[0].name}.")
    return cases


def _files_at(place: Path) -> Iterator[Path]:
    if place.is_file():
        yield place
    elif place.is_dir():
        yield from sorted(
            (path for path in place.glob("*") if path.suffix.lower() in _SUFFIXES), key=_natural
        )
    else:
        raise StowageError(f"Cannot read {place}: there is no such file or folder.")


def _natural(path: Path) -> str:
    """Puts N4 before N10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), path.name)
