"""A workbench for error-correcting codes. Every function of the language is here under its own name.

>>> import workbench
>>> workbench.factor("x^7 - 1")
(x + 1)(x^3 + x + 1)(x^3 + x^2 + 1)

Only these names and `workbench.strategies` are public. `__init__.pyi` gives their types.
"""

import importlib.util

# Names are loaded on first use, so that a small command does not pay for the whole package.


def __getattr__(name: str) -> object:
    if name.startswith("_") and name != "__all__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name.isidentifier() and importlib.util.find_spec(f"{__name__}.{name}") is not None:
        return importlib.import_module(f"{__name__}.{name}")
    public = importlib.import_module(f"{__name__}.language.api").public_names()
    if name == "__all__":
        return sorted(public)
    if name not in public:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, public[name])


def __dir__() -> list[str]:
    return sorted(importlib.import_module(f"{__name__}.language.api").public_names())
