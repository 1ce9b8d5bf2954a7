"""What people ask for: a day, a week, a window to offer."""
