"""What a real day has beyond the paper's: commutes on the clock, breaks, caps, progress and lateness."""
