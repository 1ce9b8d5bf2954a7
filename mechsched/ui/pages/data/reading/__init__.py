"""How the files were read, and the ways to have them read otherwise."""
