"""A report as each kind of file."""
