"""Declared settings. One declaration checks a value from Python, a link, a flag or a widget."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from sublinear_core.common.errors import InputError, quoted


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """A named setting. A default of None means that the value is worked out unless given."""

    id: str
    label: str
    help: str
    default: Any = None

    def parse(self, value: object) -> Any:
        """The value in its own type, whether it came as that type or as text."""
        raise NotImplementedError

    def allowed(self) -> str:
        """The values that `parse` takes, in words."""
        raise NotImplementedError

    def refusal(self, value: object) -> InputError:
        return InputError(f"{self.id} must be {self.allowed()}, not {quoted(value)}.")

    def _number(self, value: object) -> Decimal:
        try:
            number = Decimal(str(value))
        except (InvalidOperation, ValueError):
            raise self.refusal(value) from None
        if not number.is_finite():
            raise self.refusal(value)
        return number


@dataclass(frozen=True, kw_only=True)
class Whole(Parameter):
    low: int
    high: int

    def parse(self, value: object) -> int:
        number = self._number(value)
        if not self.low <= number <= self.high or number != int(number):
            raise self.refusal(value)
        return int(number)

    def allowed(self) -> str:
        return f"a whole number from {self.low:,} to {self.high:,}"


@dataclass(frozen=True, kw_only=True)
class Real(Parameter):
    low: float
    high: float
    step: float  # What a widget's + and - buttons add.

    def parse(self, value: object) -> float:
        number = float(self._number(value))
        if not self.low <= number <= self.high:
            raise self.refusal(value)
        return number

    def allowed(self) -> str:
        return f"a number from {self.low:g} to {self.high:g}"


@dataclass(frozen=True, kw_only=True)
class Fraction(Real):
    """Strictly between 0 and 1. The floor keeps powers of its inverse finite."""

    low: float = 1e-12
    high: float = 1.0
    step: float = 0.05

    def parse(self, value: object) -> float:
        number = super().parse(value)
        if number == self.high:
            raise self.refusal(value)
        return number

    def allowed(self) -> str:
        return f"a number between 0 and 1 (at least {self.low:g}, and below 1)"


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    choices: Mapping[str, str]  # id -> label

    def parse(self, value: object) -> str:
        if str(value) not in self.choices:
            raise self.refusal(value)
        return str(value)

    def allowed(self) -> str:
        return "one of " + ", ".join(self.choices)


@dataclass(frozen=True, kw_only=True)
class Switch(Parameter):
    def parse(self, value: object) -> bool:
        word = str(value).lower()
        if word in ("true", "on", "yes", "1"):
            return True
        if word in ("false", "off", "no", "0"):
            return False
        raise self.refusal(value)

    def allowed(self) -> str:
        return "on or off"


def resolve(
    parameters: Iterable[Parameter], given: Mapping[str, object], owner: str
) -> dict[str, Any]:
    """A checked value for every parameter: the one given, or else its default."""
    declared = {parameter.id: parameter for parameter in parameters}
    for key in given:
        if key not in declared:
            raise InputError(
                f"{owner} has no setting {quoted(key)}. It has: {', '.join(declared)}."
            )
    return {
        key: parameter.default if given.get(key) is None else parameter.parse(given[key])
        for key, parameter in declared.items()
    }


def read_pairs(items: Iterable[str]) -> dict[str, str]:
    """Settings typed as key=value.

    >>> read_pairs(["n=10", " seed = 2"])
    {'n': '10', 'seed': '2'}
    """
    pairs: dict[str, str] = {}
    for item in items:
        key, equals, value = (part.strip() for part in item.partition("="))
        if not equals:
            raise InputError(f"{quoted(item)} should have the form key=value.")
        if key in pairs:
            raise InputError(f"{quoted(key)} is given twice.")
        pairs[key] = value
    return pairs


def as_text(value: object) -> str:
    """A value as it is written in a link or a spec. `parse` reads it back exactly."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value).removesuffix(".0")


EPS = Fraction(
    id="eps",
    label="ε",
    default=0.2,
    help="The accuracy asked for. A smaller ε gives a tighter promise and costs more queries.",
)
SEED = Whole(
    id="seed",
    label="Seed",
    default=1,
    low=0,
    high=2**53 - 1,
    help="The same seed gives the same random choices.",
)
SAMPLES = Whole(
    id="samples",
    label="Samples",
    low=1,
    high=10**15,
    help="Leave empty for the number that the analysis gives. Your own number has no guarantee.",
)
STEP = Whole(id="step", label="Step", help="The step to open on.", default=0, low=0, high=10**15)
