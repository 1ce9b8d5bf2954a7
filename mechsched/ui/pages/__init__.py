"""What each page shows. The scripts in the top-level `pages` folder arrange these."""
