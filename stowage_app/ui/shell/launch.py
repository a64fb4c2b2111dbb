"""What the window shows first: recovered work, the file it was given, the last file, or the start screen."""

from datetime import datetime
from pathlib import Path

from stowage_app.model.errors import StowageError
from stowage_app.ui.dialogs import choose, show_error
from stowage_app.ui.document import modified_at
from stowage_app.ui.right_of_way import wait_for
from stowage_app.ui.shell.file_commands import NEW_VOYAGE
from stowage_app.ui.shell.recent_files import recent_files
from stowage_app.ui.shell.recovery import RecoveryFile, orphans
from stowage_app.ui.shell.window import MainWindow


def open_first_voyage(window: MainWindow, given: Path | None) -> None:
    if recover_work(window):
        if given and given.absolute() != window.document.path:
            window.document.notice.emit(f"Recovered the unsaved work. {given.name} was not opened.")
    else:
        if path := given or next(filter(Path.is_file, recent_files()[:1]), None):
            window.files.open_path(path)
        window.show_start(window.document.voyage is NEW_VOYAGE)


def recover_work(window: MainWindow) -> bool:
    """Offer each piece of work that was left unsaved, until one is taken."""
    return any(_offer(window, orphan) for orphan in orphans())


def _offer(window: MainWindow, orphan: RecoveryFile) -> bool:
    try:
        file, origin = wait_for(orphan.read)
    except StowageError as error:
        kept = orphan.set_aside()
        show_error(window, f"Some unsaved work cannot be recovered. {error}\n\nIt is kept as {kept}.")
        return False
    written = modified_at(orphan.path)
    name = origin.name if origin else file.voyage.name or "Untitled"
    question = (
        f"Stowage closed before the changes to “{name}” were saved.\n\n"
        f"Recover them as they were on {datetime.fromtimestamp(written):%d %B at %H:%M}?"
    )
    answer = choose(window, question, ["Recover", "Discard"], "Decide later")
    if answer == "Recover":
        # If the file has been saved since, both versions matter: this one must get a name of its own.
        window.document.open(file, origin if modified_at(origin) <= written else None, unsaved=True)
        window.autosave.adopt(orphan)
    elif answer == "Discard":
        orphan.discard()
    else:
        orphan.release()
    return answer == "Recover"
