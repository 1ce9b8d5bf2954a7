"""Tables to the domain's records."""
