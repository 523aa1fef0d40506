"""What every kind of answer can do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, Literal

from workbench.errors import ReadError
from workbench.language.choices.finding import RIGHT, WRONG, Finding
from workbench.rendering.sentences import one_line


class UnfinishedError(ReadError):
    """An answer with work left in it, such as entries that are not reduced. `value` has the work done."""

    def __init__(self, message: str, value: object, slip: str | None = None) -> None:
        super().__init__(message)
        self.value = value
        self.slip = slip


class Kind(ABC):
    """A kind of answer: how it is read from a sheet, written on one, and compared with the model answer."""

    noun: str
    """What is expected, with its article."""
    layout: Literal["line", "list", "matrix", "table"] = "line"
    """How such an answer lies on the page, which decides how it is told from the working before it."""

    @abstractmethod
    def read(self, text: str) -> Any:
        """The value that a text stands for, or a ReadError."""

    def write(self, value: Any) -> str:
        """A text that `read` takes for the value."""
        return one_line(value)

    def compare(self, answer: Any, model: Any) -> Finding:
        return RIGHT if answer == model else WRONG

    def usable(self, answer: Any) -> Any:
        """An answer as a value of the language."""
        return answer

    def shown(self, value: Any) -> object:
        """A value as a report draws it."""
        return value

    def leaves_work(self, text: str) -> bool:
        """Whether a readable text still has operations in it, and so may be the question copied back."""
        return False
