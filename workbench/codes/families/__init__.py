"""The named families of codes, each built from its definition."""
