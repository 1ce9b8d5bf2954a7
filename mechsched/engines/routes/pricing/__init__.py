"""The pricing problem of column generation, and the Lagrangian bound that it proves."""
