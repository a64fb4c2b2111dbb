# PyInstaller's recipe for every system. `python packaging/build_bundle.py` runs it.

import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)
from notices import write_notices

RECIPE = Path(SPECPATH)
CHECKOUT = RECIPE.parent.parent
PROGRAMS = {"stowage-app": "start_window", "stowage": "start_command"}
# Plug-ins that Qt offers and the program never uses, among them all that could reach a network.
UNUSED = ("plugins/tls", "plugins/networkinformation", "plugins/generic", "libqvnc", "virtualkeyboard")


def own_modules():
    """Solvers, commands and exports are imported by name, where PyInstaller cannot see them."""
    for source in sorted((CHECKOUT / "stowage_app").rglob("*.py")):
        if source.stem not in ("__init__", "__main__"):
            yield ".".join(source.relative_to(CHECKOUT).with_suffix("").parts)


analysis = Analysis(
    [str(RECIPE / f"{script}.py") for script in PROGRAMS.values()],
    pathex=[str(CHECKOUT), str(RECIPE)],
    datas=[(str(CHECKOUT / name), f"stowage_app/bundled/{name}") for name in ("resources", "docs")],
    hiddenimports=list(own_modules()),
    # Compiled kernels are kept under a fingerprint of their source files.
    module_collection_mode={"stowage_app.solvers": "py"},
    excludes=["_pytest", "hypothesis", "mypy", "pygments", "pytest", "readline", "rich", "setuptools", "tkinter"],
)
analysis.binaries = [
    entry for entry in analysis.binaries if not any(part in Path(entry[0]).as_posix() for part in UNUSED)
]
archive = PYZ(analysis.pure)
executables = [
    EXE(
        archive,
        [entry for entry in analysis.scripts if entry[0] == script or entry[0] not in PROGRAMS.values()],
        exclude_binaries=True,
        name=name,
        console=name == "stowage",
        icon=str(CHECKOUT / "resources" / "icons" / "stowage.ico") if sys.platform == "win32" else None,
        upx=False,
    )
    for name, script in PROGRAMS.items()
]
folder = COLLECT(*executables, analysis.binaries, analysis.datas, name="Stowage", upx=False)
write_notices(
    Path(folder.name) / "THIRD-PARTY-NOTICES.txt",
    [Path(source) for _, source, kind in [*analysis.pure, *analysis.binaries] if source and kind != "SYMLINK"],
)
