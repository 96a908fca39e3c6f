"""From a link's query parameters to a run's settings. `Settings.link` goes the other way."""

from collections.abc import Mapping

from sublinear_core import algorithms
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.common.parameters import STEP
from sublinear_core.links.examples import EXAMPLE, example_of
from sublinear_core.links.settings import Settings

_FIRST_ALGORITHM = "components"


def read_link(link: Mapping[str, str], current: Settings | None) -> tuple[Settings, int, list[str]]:
    """A link's settings and step, and a message for each part of it that could not be used.

    A link that names a graph gets the library's defaults for what it leaves out, so that it means
    the same as the same words on the command line. One that names an example, or no graph, gets
    the example's settings instead, which are the main one's unless it says otherwise.
    """
    messages: list[str] = []
    parts = dict(link)

    def refuse(key: str, error: InputError) -> None:
        messages.append(f"The link's {quoted(key)} was not used. {error}")

    try:
        algorithm = algorithms.find(parts.pop("algorithm", _FIRST_ALGORITHM))
    except InputError as error:
        refuse("algorithm", error)
        algorithm = current.algorithm if current else algorithms.find(_FIRST_ALGORITHM)
    step = 0
    try:
        example = EXAMPLE.parse(parts.pop(EXAMPLE.id)) if EXAMPLE.id in parts else None
    except InputError as error:
        refuse(EXAMPLE.id, error)
        example = None
    if example or "graph" not in parts:
        settings = Settings.example(algorithm, example or EXAMPLE.default)
    else:  # The graph here stays only if the link's own cannot be used.
        fallback = current.graph if current else example_of(algorithm.id).link["graph"]
        settings = Settings(algorithm, fallback, {})
    for key, value in sorted(parts.items(), key=lambda part: part[0] != "graph"):
        try:
            if key == STEP.id:
                step = STEP.parse(value)
            else:
                settings = settings.with_setting(key, value)
        except InputError as error:
            refuse(key, error)
    return settings, step, messages
