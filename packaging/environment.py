"""Virtual environments for the scripts in this folder. Standard library only."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
LOCK = CHECKOUT / "requirements.lock"
OLDEST_PYTHON = (3, 11)


class Environment:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.python = self.program("python")

    def program(self, name: str) -> Path:
        return self.folder / "Scripts" / f"{name}.exe" if os.name == "nt" else self.folder / "bin" / name

    def create(self) -> None:
        if sys.version_info < OLDEST_PYTHON:
            needed = ".".join(map(str, OLDEST_PYTHON))
            raise SystemExit(f"Stowage needs Python {needed} or newer; this is {sys.version.split()[0]}.")
        if subprocess.call([sys.executable, "-m", "venv", self.folder]):
            raise SystemExit(
                f"Cannot make an environment in {self.folder}. Is the folder writable?\n"
                "On Debian or Ubuntu, Python also needs: sudo apt install python3-venv"
            )

    def works(self) -> bool:
        """False too when the Python it was made from is gone, or making it was cut short."""
        try:
            return not subprocess.run([self.python, "-c", "import pip"], capture_output=True).returncode
        except OSError:
            return False

    def install(self, *what: "str | Path") -> None:
        if subprocess.call([self.python, "-m", "pip", "install", "--disable-pip-version-check", *what]):
            raise SystemExit("The installation failed: see pip's message above. It needs the network once.")


def checkout_environment(checkout: Path = CHECKOUT) -> Environment:
    """The checkout's `.venv` with the locked libraries and the checkout itself, made or renewed as needed."""
    environment = Environment(checkout / ".venv")
    lock, stamp = checkout / LOCK.name, environment.folder / "stowage-installed.txt"
    # The path counts too, because an environment does not survive a move.
    wanted = hashlib.sha256(lock.read_bytes() + os.fsencode(checkout)).hexdigest()
    works = environment.works()
    if works and stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return environment
    print(f"Installing Stowage into {environment.folder}. This takes a minute or two, once.", file=sys.stderr)
    stamp.unlink(missing_ok=True)
    if not works:
        environment.create()
    environment.install("--requirement", lock)
    environment.install("--no-deps", "--editable", checkout)
    stamp.write_text(wanted, encoding="ascii")
    return environment
