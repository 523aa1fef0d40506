"""The table of functions, a module a topic. Every module here is loaded into the table."""
