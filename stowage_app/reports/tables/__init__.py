"""The tables that the workbook, the CSV file and the PDF share."""
