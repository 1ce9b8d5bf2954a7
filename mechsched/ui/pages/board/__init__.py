"""The board: one day, planned, published and worked."""
