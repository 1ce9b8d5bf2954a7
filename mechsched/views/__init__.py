"""Plans to tables, sentences and charts. Pure functions."""
