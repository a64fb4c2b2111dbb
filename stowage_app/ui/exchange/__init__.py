"""BAPLIEs, ship profiles and hull workbooks in the window."""
