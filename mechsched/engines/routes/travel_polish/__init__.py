"""The last aims: less driving for the same score, and the final choice in Pyomo."""
