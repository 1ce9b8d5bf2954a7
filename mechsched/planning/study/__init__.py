"""The analyst's questions: a week of bookings replayed, and a sweep of it over window widths."""
