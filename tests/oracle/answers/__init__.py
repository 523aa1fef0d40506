"""An answer key to the exercise bank: the course's values, with tests of a valid choice by brute force."""

from tests.oracle.answers.notes import NOTES
from tests.oracle.answers.papers import PAPERS

KEYS = NOTES | PAPERS
"""For each exercise and part, a Key, or a function that makes one from the student's own earlier answers."""


def key_of(exercise, part, own):
    key = KEYS[exercise][part]
    return key(own) if callable(key) else key
