"""The proof: column generation with cuts, route enumeration and branching."""
