"""Work that runs in the background, and outlasts a run of the page."""
