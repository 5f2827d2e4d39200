"""Turning delimited text or a workbook into a grid of cells, and interpreting single cells."""
