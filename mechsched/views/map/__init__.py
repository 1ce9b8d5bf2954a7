"""One day's routes on a map."""
