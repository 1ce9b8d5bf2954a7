"""What a browser tab is working on, and the workspace that keeps it."""
