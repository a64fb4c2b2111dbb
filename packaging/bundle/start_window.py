"""The bundle's `stowage-app`."""

from stowage_app.__main__ import main

raise SystemExit(main())
