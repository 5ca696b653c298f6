"""Running one solve in a watched process, here or on a cluster."""
