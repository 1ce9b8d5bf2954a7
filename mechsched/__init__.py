"""Plan the day of mobile mechanics."""
