"""Calendar files to events on the local clock."""
