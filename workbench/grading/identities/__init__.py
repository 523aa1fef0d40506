"""Showing that two formulas are equal for every value of their symbols."""
