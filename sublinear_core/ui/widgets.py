"""Widgets that show a value held elsewhere, and report a change to it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import methodcaller
from typing import Any

import streamlit as st

from sublinear_core.common import wording
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Choice, Parameter, Real, Switch, Whole, as_text
from sublinear_core.experiments.forecast import TooLongError
from sublinear_core.links.settings import Settings
from sublinear_core.ui import session
from sublinear_core.ui.streamlit_internals import DeltaGenerator
from sublinear_core.views.markdown_escape import plain

Edit = Callable[[Settings, Any], Settings]


def hold(name: str, value: object) -> str:
    """The key for a widget that must show this value, which it also takes as its default.

    One that something else has moved gets a new key. A browser that has not yet heard of the move
    sends the old value with its next change, and under the same key that would undo the move.
    """
    held = st.session_state.setdefault("held", {})
    moves, before = held.get(name, (0, value))
    key = f"{name}+{moves}" if moves else name
    shown = st.session_state.get(key, value)
    if shown != value and shown == before:
        key = f"{name}+{(moves := moves + 1)}"
    elif shown != value:  # What was entered is refused. Setting it regardless would wipe typing.
        st.session_state[key] = value
    held[name] = moves, value
    return key


def watched(name: str, value: object, take: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments of a widget that shows this value, and gives a new one to `take`.

    A slow browser still sends the value of a widget that has gone, and Streamlit, having forgotten
    that value, calls it a change.
    """
    key, last = hold(name, value), value

    def changed() -> None:
        nonlocal last
        if (entered := st.session_state[key]) != last:
            take(last := entered)

    return {"key": key, "on_change": changed}


def _bound(name: str, value: object, edit: Edit) -> dict[str, Any]:
    return watched(name, value, lambda entered: session.change(lambda now: edit(now, entered)))


def menu(
    label: str, choices: Mapping[str, str], value: str | None, edit: Edit, **more: Any
) -> None:
    bound = _bound(f"menu-{label}", value, edit)
    index = None if value is None else list(choices).index(value)
    st.selectbox(label, list(choices), index, choices.__getitem__, **bound, **more)


def slider(
    label: str,
    stops: Sequence[float],
    value: float,
    edit: Edit,
    shown: Callable[[float], str],
    **more: Any,
) -> None:
    """A value that was typed gets a stop of its own."""
    bound = _bound(f"slider-{label}", value, edit)
    st.select_slider(label, sorted({*stops, value}), value, shown, **bound, **more)


def field(parameter: Parameter, value: Any, edit: Edit) -> None:
    """The widget for a parameter. Ranges are left to the parameter, which explains a refusal."""
    label, hint = parameter.label, parameter.help

    def tidied(settings: Settings, typed: Any) -> Settings:  # 0.1 + 0.05 is 0.15000000000000002.
        return edit(settings, f"{typed:.12g}" if isinstance(typed, float) else typed)

    if isinstance(parameter, Choice):
        menu(label, parameter.choices, value, edit, help=hint)
    elif isinstance(parameter, Switch) and parameter.default is None:
        choices = {"auto": "Automatic", "on": "On", "off": "Off"}
        shown = "auto" if value is None else as_text(value)
        menu(label, choices, shown, lambda now, x: edit(now, None if x == "auto" else x), help=hint)
    elif isinstance(parameter, Switch):
        st.toggle(label, value, help=hint, **_bound(f"field-{label}", value, edit))
    else:
        options = _bound(f"field-{label}", value, tidied)
        options["value"] = value
        if parameter.default is None:  # Only a widget with no default can be emptied.
            st.session_state[options["key"]] = value
            options |= {"value": None, "placeholder": "auto"}
        step, form = (parameter.step, "%g") if isinstance(parameter, Real) else (1, "%d")
        st.number_input(label, step=step, format=form, help=hint, **options)


def _bound_option(parameter: Parameter) -> dict[str, Any]:
    take = partial(session.set_option, parameter)
    bound = watched(f"option-{parameter.label}", session.option(parameter), take)
    return bound | {"help": parameter.help}


def option(parameter: Whole, width: int) -> int:
    """A field for one of the page's own settings. This and the next two return its value."""
    value: int = session.option(parameter)
    st.number_input(parameter.label, value=value, step=1, width=width, **_bound_option(parameter))
    return value


def option_slider(parameter: Whole, values: Sequence[int]) -> int:
    value: int = session.option(parameter)
    st.select_slider(parameter.label, values, value, width=220, **_bound_option(parameter))
    return value


def option_buttons(parameter: Choice, **more: Any) -> str:
    choices, bound = parameter.choices, _bound_option(parameter)
    st.segmented_control(
        parameter.label,
        list(choices),
        format_func=choices.__getitem__,
        default=session.option(parameter),
        required=True,
        **bound,
        **more,
    )
    return str(session.option(parameter))


def heading(question: str, settings: Settings | None) -> DeltaGenerator:
    """A page's question over what it is asked of. Returns the row, which has room for fields."""
    row = st.container(horizontal=True, vertical_alignment="center", key="heading")
    words = row.container()
    words.header(question, anchor=False)
    if settings:
        algorithm, n = settings.algorithm, wording.number(settings.load().n)
        subject = f"{algorithm.problem.label}: {algorithm.method}. {settings.title()}, n = {n}."
        words.caption(plain(subject))
    return row


def refusal(error: InputError) -> None:
    """Why a run cannot be made, with a button for each setting that would let it."""
    st.warning(plain(str(error)))
    for label, offer in error.offers.items() if isinstance(error, TooLongError) else ():
        if st.button(label, type="primary"):
            session.change(methodcaller("with_setting", *offer))
            st.rerun()
