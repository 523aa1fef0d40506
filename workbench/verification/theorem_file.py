"""Reading a theorem's file."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from workbench.errors import FileError, did_you_mean, located
from workbench.files import read_text, read_toml, require_format
from workbench.verification.theorem import Kind, Theorem

FORMAT = 1

_Lines = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
_Expression = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


class _File(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    format: int = FORMAT
    title: str = ""
    kind: Kind = "theorem"
    statement: str = ""
    variables: dict[str, str] = Field(default={}, alias="for")
    let: dict[str, _Expression] = {}
    assume: _Lines = []
    claim: Annotated[_Lines, Field(min_length=1)]
    depends_on: _Lines = []
    only_tested: str = ""
    symbolic: _Lines = []
    patterns: _Lines = []
    proof: str | None = None


_KEYS = [field.alias or name for name, field in _File.model_fields.items()]


def read_theorem(path: Path, *, built_in: bool = False) -> Theorem:
    """The theorem in a file, with the proof in its `proof` key or in the `.proof` file beside it."""
    content = read_toml(path)
    with located(str(path)):
        file = _validated(content)
        if file.kind in ("definition", "foundation") and not built_in:
            raise FileError(f"a {file.kind} is trusted without proof, so only the built-in library holds any", "kind")
        beside = path.with_suffix(".proof")
        if file.proof is not None and beside.is_file():
            raise FileError(f"there is a second proof in {beside.name}; keep one of the two", "proof")
    proof_path = beside if beside.is_file() else None
    return Theorem(
        id=path.stem,
        title=file.title or path.stem,
        claims=tuple(file.claim),
        variables=tuple(file.variables.items()),
        assume=tuple(file.assume),
        let=tuple(file.let.items()),
        kind=file.kind,
        statement=" ".join(file.statement.split()),
        depends_on=tuple(file.depends_on),
        only_tested=" ".join(file.only_tested.split()),
        symbolic=tuple(file.symbolic),
        patterns=tuple(file.patterns),
        proof=read_text(proof_path) if proof_path else file.proof,
        proof_path=proof_path,
        path=path,
        built_in=built_in,
    )


def _validated(content: dict[str, Any]) -> _File:
    keys = {key.lower().replace("-", "_"): value for key, value in content.items()}
    if len(keys) < len(content):
        raise FileError("a key is given twice, in two spellings")
    version = keys.get("format", FORMAT)
    if isinstance(version, int):
        require_format(version, FORMAT, "file")
    _refuse_swallowed_keys(keys)
    try:
        return _File.model_validate(keys)
    except ValidationError as error:
        problem = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
        key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in problem["loc"])
        raise FileError(_explained(problem["type"], key, problem["msg"]), key) from None


def _refuse_swallowed_keys(keys: dict[str, Any]) -> None:
    """In TOML every key below a [table] line belongs to that table, which is easily forgotten."""
    for table in ("for", "let"):
        for key in keys[table] if isinstance(keys.get(table), dict) else ():
            if key in _KEYS:
                raise FileError(f"{key} stands below the [{table}] line, and so is read as a name; move it above")


def _explained(problem: str, key: str, message: str) -> str:
    if problem == "missing":
        return "this key is missing, and a theorem needs it"
    if problem != "extra_forbidden":
        return message.replace("Input should", "this should")
    if key in ("field", "modulus"):
        return 'a theorem names its field in a domain, as in C = "linear_codes(q=3)"'
    return f"a theorem has no such key{did_you_mean(key, _KEYS) or '; its keys are ' + ', '.join(_KEYS)}"
