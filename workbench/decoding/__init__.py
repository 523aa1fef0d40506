"""Decoders, one a file. `methods` chooses among them."""
