"""Jobs, mechanics and what an upload does to them, in a dispatcher's words."""
