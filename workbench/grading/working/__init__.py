"""Checking working line by line. Each line is judged from the student's own lines before it."""
