"""The keys of an exercise file. `docs/exercises.md` describes each."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from workbench.errors import FileError, did_you_mean
from workbench.grading.results import Verdict

FORMAT = 1


def _as_expression(value: object) -> object:
    """Let `n = 7` and `answer = true` stand for the same in quotes."""
    return json.dumps(value, default=str) if isinstance(value, int | float | list) else value


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


Expression = Annotated[str, BeforeValidator(_as_expression)]
Strings = Annotated[list[str], BeforeValidator(_as_list)]
Marks = Annotated[float, Field(ge=0, le=10_000, allow_inf_nan=False)]


class _Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class MistakeKeys(_Keys):
    answer: Expression | None = None
    when: str | None = None
    feedback: str
    marks: Marks = 0


class SampleKeys(_Keys):
    answer: Expression
    verdict: Verdict
    marks: Marks | None = None
    after: dict[str, Expression] = {}


class PartKeys(_Keys):
    ask: str = ""
    answer: Expression | None = None
    accept: str | None = None
    prove: str | None = None
    cite: Strings | None = None
    explain: str | None = None
    marks: Marks = 1
    kind: str | None = None
    up_to: Literal["nothing", "order", "scalar", "row space", "equivalence"] | None = None
    options: list[Strings] = []
    digits: Annotated[int, Field(ge=1, le=50)] | None = None
    tolerance: Annotated[float, Field(ge=0, allow_inf_nan=False)] | None = None
    follow_through: bool = True
    steps: bool = True
    hints: Strings = []
    reason: str = ""
    mistakes: list[MistakeKeys] = []
    samples: list[SampleKeys] = []


class DrawKeys(_Keys):
    domain: str = Field(alias="from")
    where: Strings = []


class ConventionKeys(_Keys):
    highest_first: bool = False
    columns: bool = False
    point_order: Literal["x1-slowest", "x1-fastest"] = "x1-slowest"
    message_order: Literal["constant-first", "constant-last"] = "constant-first"
    elements: Literal["auto", "labels", "powers"] = "auto"


class ExerciseKeys(_Keys):
    format: int = FORMAT
    title: str = ""
    field: Expression = "2"
    modulus: Expression | None = None
    text: str = ""
    conventions: ConventionKeys = ConventionKeys()
    let: dict[str, Expression] = {}
    symbols: dict[str, Expression] = {}
    draw: dict[str, Annotated[DrawKeys, BeforeValidator(lambda v: {"from": v} if isinstance(v, str) else v)]] = {}
    parts: Annotated[dict[str, PartKeys], Field(min_length=1)]


_TABLES: Mapping[str, type[BaseModel]] = {
    "parts": PartKeys,
    "draw": DrawKeys,
    "conventions": ConventionKeys,
    "mistakes": MistakeKeys,
    "samples": SampleKeys,
}


def validated(content: Mapping[str, Any]) -> ExerciseKeys:
    """The keys of a file, or an error that names the first key at fault."""
    version = content.get("format", FORMAT)
    version = int(version) if isinstance(version, str) and version.isdecimal() and len(version) < 9 else version
    if isinstance(version, int) and version != FORMAT:
        advice = "; a later release is needed" if version > FORMAT else ""
        raise FileError(f"this file has format {version}, and only format {FORMAT} can be read{advice}", "format")
    try:
        return ExerciseKeys.model_validate({**content, "format": version})
    except ValidationError as error:
        # A misspelt key is also a missing one, and the misspelling is the more useful news.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    keys = [str(key + 1) if isinstance(key, int) else key for key in fault["loc"]]
    if fault["type"] == "extra_forbidden":
        table = next((_TABLES[key] for key in reversed(keys[:-1]) if key in _TABLES), ExerciseKeys)
        known = [field.alias or name for name, field in table.model_fields.items()]
        message = f"there is no such key{did_you_mean(keys[-1], known) or ' (the keys are ' + ', '.join(known) + ')'}"
    elif fault["type"] in ("missing", "too_short"):
        message = "this key is needed" if fault["type"] == "missing" else "an exercise needs at least one part"
    elif fault["type"] in ("model_type", "dict_type"):
        message = "this must be a table"
    else:
        message = f"{fault['msg'].replace('Input should', 'this must')}, not {str(fault['input'])[:60]!r}"
    raise FileError(message, ".".join(keys))
