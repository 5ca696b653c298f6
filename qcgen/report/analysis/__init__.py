"""What the runs show, as numbers and sentences."""
