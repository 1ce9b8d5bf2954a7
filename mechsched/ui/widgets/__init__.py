"""Pieces that any page can use."""
