"""The weights of a linear code, by whichever method is estimated to be cheapest.

A code of at most `ALWAYS_COUNTED` words is gone through word by word, so a theorem that is tested on small codes is
never tested by itself.
"""

from workbench.codes.weights.distance import minimum_distance, minimum_weight_word
from workbench.codes.weights.distribution import weight_distribution
from workbench.codes.weights.transform import macwilliams_transform

__all__ = ["macwilliams_transform", "minimum_distance", "minimum_weight_word", "weight_distribution"]
