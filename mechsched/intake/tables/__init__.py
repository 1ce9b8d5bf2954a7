"""Grids to tables: where the table is, what each column holds, and a reader for its rows."""
