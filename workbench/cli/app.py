"""The application, and the decorator that gives every command its shared options."""

import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from workbench.cli.options import input_options
from workbench.cli.output import choose_output

if TYPE_CHECKING:
    from workbench.steps import Report

OptionGroup = Callable[..., AbstractContextManager[object]]
"""Options shared by several commands: a context manager whose parameters are the options."""

_Body = TypeVar("_Body", bound="Callable[..., Report | None]")

# Plain help, because loading Rich to draw it takes longer than most commands do.
app = typer.Typer(rich_markup_mode=None, pretty_exceptions_enable=False, no_args_is_help=True)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"workbench {version('coding-theory-workbench')}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
def _workbench(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Compute, explain, verify, prove and mark the mathematics of error-correcting codes."""


def _parameters(function: Callable[..., object]) -> dict[str, inspect.Parameter]:
    parameters = inspect.signature(function, eval_str=True).parameters
    return {name: parameter.replace(kind=parameter.KEYWORD_ONLY) for name, parameter in parameters.items()}


def command(name: str, *groups: OptionGroup, prints: bool = True, **settings: Any) -> Callable[[_Body], _Body]:
    """Make a function a command, run inside each of `groups`.

    The Report that it returns is drawn as --format and -o say. If it declares a parameter `output`, it is handed
    the `Output`, and may write by itself and return None. With `prints=False` it has no such options.
    Its annotations are evaluated, except that of its result.
    """

    def register(body: _Body) -> _Body:
        body.__annotations__.pop("return", None)
        own = _parameters(body)
        wants_output = own.pop("output", None) is not None
        shared = [(group, _parameters(group)) for group in (input_options, *groups)]
        printing = _parameters(choose_output) if prints else {}

        def run(**given: Any) -> None:
            output = choose_output(**{key: given[key] for key in printing})
            with ExitStack() as stack:
                for group, parameters in shared:
                    stack.enter_context(group(**{key: given[key] for key in parameters}))
                report = body(**{key: given[key] for key in own}, **({"output": output} if wants_output else {}))
                if report is not None:
                    output.write(report)
            if report is not None and report.failed:
                raise typer.Exit(1)

        merged = {**own, **{key: p for _, group in shared[1:] for key, p in group.items()}, **printing, **shared[0][1]}
        run.__signature__ = inspect.Signature(list(merged.values()))  # type: ignore[attr-defined]
        run.__annotations__ = {key: parameter.annotation for key, parameter in merged.items()}
        app.command(name, help=inspect.getdoc(body), **settings)(run)
        return body

    return register
