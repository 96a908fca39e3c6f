"""Specs, the text that names a graph: a family's member, `example:<id>` or `inline:<data>`."""

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.graphs import inline
from sublinear_core.graphs.examples import EXAMPLES, Example
from sublinear_core.graphs.families import member, read_spec, write_spec
from sublinear_core.graphs.protocol import KnownGraph

EXAMPLE, INLINE = "example:", "inline:"


def generate(spec: str) -> KnownGraph:
    """The graph that a spec names. The same spec always gives the same graph.

    >>> generate("grid:n=9").m, generate("example:karate").n
    (12, 34)
    >>> generate("cycle:n=1e12").neighbor(0, 1)
    999999999999
    """
    spec = str(spec)
    if spec.startswith(INLINE):
        return inline.decode(spec.removeprefix(INLINE))[0]
    return example_of(spec).build() if spec.startswith(EXAMPLE) else member(spec)


def example_of(spec: str) -> Example:
    name = spec.removeprefix(EXAMPLE)
    if name not in EXAMPLES:
        raise InputError(
            f"There is no example {quoted(name)}. The examples are: {', '.join(EXAMPLES)}."
        )
    return EXAMPLES[name]


def canonical(spec: str) -> str:
    """The one written form of a spec."""
    return spec if spec.startswith((EXAMPLE, INLINE)) else write_spec(*read_spec(spec))


def title(spec: str) -> str:
    if spec.startswith(INLINE):
        return inline.decode(spec.removeprefix(INLINE))[1]
    return example_of(spec).label if spec.startswith(EXAMPLE) else read_spec(spec)[0].label
