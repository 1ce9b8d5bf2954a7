"""A simulated week as sentences, tables and charts."""
