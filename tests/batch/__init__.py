"""Many words at once."""
