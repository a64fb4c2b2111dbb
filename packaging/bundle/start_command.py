"""The bundle's `stowage`."""

from stowage_app.cli.main import main

raise SystemExit(main())
