"""The indices that the tables of times share."""

REGULAR, RUSH = 0, 1
"""Traffic."""
DUE, RESTED = 0, 1
"""Phases of a mechanic's day: before the break, and after it or without one."""
NEVER = 127
"""Later than any slot. Its negative is earlier than any."""
