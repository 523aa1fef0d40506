"""The collections over which a theorem's variables range. Most are infinite."""
