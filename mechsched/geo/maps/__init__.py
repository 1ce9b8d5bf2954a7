"""OpenStreetMap extracts: finding and fetching one, and building what the planner needs from it."""
