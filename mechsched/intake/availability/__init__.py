"""Who works when. Tables and calendars fill one model of time at work and time away, and that gives the shifts."""
