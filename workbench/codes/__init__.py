"""Codes: the three kinds, their families, constructions, properties and bounds."""

import importlib
import sys
from types import ModuleType


class _AlsoTheDomain(ModuleType):
    """`workbench.codes` is this package and also the language's `codes(q=, n=)`, so calling it calls that."""

    def __call__(self, *arguments: object, **keywords: object) -> object:
        return importlib.import_module("workbench.language.table").lookup("codes")(*arguments, **keywords)


sys.modules[__name__].__class__ = _AlsoTheDomain
