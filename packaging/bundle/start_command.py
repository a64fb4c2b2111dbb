"""The bundle's `stowage`."""

from stowage_app.cli.main import run_and_exit

run_and_exit()
