"""How each thing in a workspace is written as JSON, and read back strictly."""
