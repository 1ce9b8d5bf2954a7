"""Files to domain objects, with notices and faults."""
