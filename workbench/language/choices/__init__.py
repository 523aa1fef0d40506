"""Functions whose result is one valid choice among several, each with the test of a valid one."""
