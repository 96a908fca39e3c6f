"""The errors whose messages are written for users and are safe to show as they are."""


class InputError(ValueError):
    """A file, graph spec, link or setting cannot be used. The message names the cause."""


class LimitError(InputError):
    """The input is valid but passes a limit. The message names the limit and a way round it."""


def quoted(value: object) -> str:
    """A user's value as it should appear in a message: in quotes, and short."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")
