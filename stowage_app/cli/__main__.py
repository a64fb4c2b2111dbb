"""`python -m stowage_app.cli` is the `stowage` command."""

from stowage_app.cli.main import run_and_exit

run_and_exit()
