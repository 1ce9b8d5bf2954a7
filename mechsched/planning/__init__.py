"""What people ask for: a day, several days, a window to offer."""
