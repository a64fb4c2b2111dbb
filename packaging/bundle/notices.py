"""The licence notices of everything that went into a bundle."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

_LICENCES = Path(__file__).parent / "licences"
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_LICENCE_SECTION = re.compile(r"^#+ Licen[cs]e\n(.*?)(?=^#|\Z)", re.MULTILINE | re.DOTALL)
_QT = """Stowage uses Qt and Qt for Python (PySide6, Shiboken), copyright The Qt Company Ltd and other
contributors, under the GNU Lesser General Public License, version 3, which follows. They are unchanged and
lie as separate libraries in _internal/PySide6 and _internal/shiboken6, where you may replace them. Their
source code, with the notices of the components inside Qt, is at https://download.qt.io/official_releases/."""

Notice = tuple[str, str]


def write_notices(path: Path, sources: list[Path]) -> None:
    """`sources` are the files, on the building machine, of the bundle's modules and libraries."""
    qt = "\n\n".join([_QT, *(_read(_LICENCES / name) for name in ("LGPL-3.0.txt", "GPL-3.0.txt"))])
    notices = [_python(), ("Qt", qt), *_packages(sources), *_system_libraries(sources)]
    contents = "\n".join(f"  {name}" for name, _ in notices)
    sections = (f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{text.strip()}\n" for name, text in notices)
    path.write_text("\n".join([f"This program includes:\n\n{contents}\n", *sections]), encoding="utf-8")


def _python() -> Notice:
    places = (Path(folder) / "LICENSE.txt" for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    text = next((_read(path) for path in places if path.is_file()), "Python Software Foundation License")
    return f"Python {platform.python_version()}", text


def _packages(sources: list[Path]) -> Iterator[Notice]:
    bundled = set(sources)
    for package in sorted(metadata.distributions(), key=lambda package: package.name.lower()):
        files = [Path(str(file.locate())) for file in package.files or ()]
        # PyInstaller's own start-up code is in every bundle.
        if package.name != "stowage" and (package.name == "pyinstaller" or bundled.intersection(files)):
            yield f"{package.name} {package.version}", _package_text(package, files)


def _package_text(package: metadata.Distribution, files: list[Path]) -> str:
    """Its stated licence, what its description says of it (fonts, for one), and its licence files."""
    about = package.metadata
    stated = about.get_all("License-Expression") or about.get_all("License") or []
    described = _LICENCE_SECTION.findall(package.read_text("METADATA") or "")
    texts = (
        _read(file)
        for file in files
        if _LICENCE_FILE.search(file.name) and any(part.endswith(".dist-info") for part in file.parts)
    )
    return "\n\n".join([*stated, *described, *texts])


def _system_libraries(sources: list[Path]) -> Iterator[Notice]:
    """On Linux PyInstaller copies libraries from the system. Debian and its kin keep a notice for each."""
    homes = (Path(sys.prefix), Path(sys.base_prefix) / "lib" / f"python{sysconfig.get_python_version()}")
    names = sorted(
        {path.name for path in sources if ".so" in path.suffixes and not any(map(path.is_relative_to, homes))}
    )
    if not names:
        return
    yield "Libraries of the building system", "\n".join(names)
    if dpkg := shutil.which("dpkg-query"):
        owners = subprocess.run([dpkg, "--search", *(f"*/{name}" for name in names)], capture_output=True)
        for owner in sorted({line.split(":")[0] for line in owners.stdout.decode().splitlines()}):
            if (notice := Path("/usr/share/doc") / owner / "copyright").is_file():
                yield owner, _read(notice)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
