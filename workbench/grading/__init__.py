"""Exercises, their worked solutions, and the marking of answer sheets."""
