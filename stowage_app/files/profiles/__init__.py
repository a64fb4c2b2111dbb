"""Ship profiles (STAF and Open Vessel Definition) and the hull workbook."""
