"""Containers to grids of text: CSV, workbooks, web pages and DataFrames."""
