"""Which column holds which field, and what kind of table that makes."""
