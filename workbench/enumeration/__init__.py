"""Counting weights and searching for light words. This folder knows matrices, not codes.

Small jobs run in plain Python, larger ones in NumPy, and only those that repay a compiler in Numba.
"""

from workbench.enumeration.bounds import Bounds, StoppedError, UnfinishedError
from workbench.enumeration.control import running
from workbench.enumeration.counting import weight_distribution
from workbench.enumeration.search import minimum_weight

__all__ = ["Bounds", "StoppedError", "UnfinishedError", "minimum_weight", "running", "weight_distribution"]
