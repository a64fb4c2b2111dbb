"""`python -m stowage_app.cli` is the `stowage` command."""

from stowage_app.cli.main import main

raise SystemExit(main())
