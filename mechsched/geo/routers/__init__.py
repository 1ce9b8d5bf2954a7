"""Miles, minutes and lines along the roads, from the built-in Valhalla or from a team's server."""
