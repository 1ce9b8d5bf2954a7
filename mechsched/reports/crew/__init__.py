"""What mechanics are handed: run sheets and calendars."""
