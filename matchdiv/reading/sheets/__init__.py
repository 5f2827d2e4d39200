"""From delimited text or a workbook to a grid of cells, and what single cells mean."""
