"""Finding what `verify` is to audit, and gathering the evidence."""
