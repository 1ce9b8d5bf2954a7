"""A sweep over window widths as advice, tables and charts."""
