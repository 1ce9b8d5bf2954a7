"""From an address as people type it to a place."""
