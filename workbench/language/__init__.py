"""The expression language of `calc`, exercises, theorems and proofs."""

from workbench.language.evaluator import evaluate, let
from workbench.language.parser import parse
from workbench.language.syntax import Node

__all__ = ["Node", "evaluate", "let", "parse"]
