"""Compiling, random numbers and threads."""
