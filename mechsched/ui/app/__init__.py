"""The server and the frame around every page: starting, signing in and navigation."""
