"""Every cyclic code of one length, with its parameters."""
