"""Running the search for a user, and handing over its sets."""
