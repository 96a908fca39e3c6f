"""Shows a lesson: its text, its player, and the parts to play with."""

import re
from functools import lru_cache

import streamlit as st

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Whole
from sublinear_core.experiments import trials
from sublinear_core.experiments.experiment import Cell, Experiment
from sublinear_core.experiments.outcome import Outcome, outcomes
from sublinear_core.links.settings import Settings
from sublinear_core.teaching.course import check_id
from sublinear_core.teaching.lesson_values import filled, settings_of
from sublinear_core.teaching.lessons import Lesson, Part, fields, read_check
from sublinear_core.ui import charts, player, session
from sublinear_core.ui.graph_fields import size_name
from sublinear_core.ui.teaching import lemmas, progress, tools
from sublinear_core.views import trial_charts
from sublinear_core.views.markdown_escape import plain

_TRIALS = Whole(id="trials", label="Trials", help="", low=1, high=limits.PAGE_TRIALS)


def show(lesson: Lesson) -> None:
    try:
        heading, parts = lesson.read()
    except InputError as error:
        st.error(plain(f"{lesson.path.name} cannot be read. {error}"))
        return
    st.title(heading["title"], anchor=False)
    first_player = next((part for part in parts if part.kind == "player"), None)
    for part in parts:
        # The player makes its own requests, from a fragment of its own.
        render = _part if part.kind in ("text", "player", "open") else progress.fragment(_part)
        style = "text-open" if part.kind == "open" else part.kind  # As text, it has no frame.
        with st.container(key=f"{style}-{lesson.id}-{part.line}"):
            render(lesson, part, heading["run"], part is first_player)


def _part(lesson: Lesson, part: Part, link: str, first_player: bool) -> None:
    """A fault is shown where it is, and the rest of the lesson still works."""
    key = f"{lesson.id}-{part.line}"
    try:
        if part.kind == "text":
            st.markdown(filled(part.text, link))
        elif part.kind == "check":
            _check(filled(part.text, link), (lesson.id, check_id(part)), key)
        elif part.kind == "try":
            _try(fields(part.text), key)
        elif part.kind == "open":
            given = fields(part.text)
            label = given.get("label", "Open it in the stepper")
            _open(settings_of(given.get("run", link)), label, key)
        elif part.kind == "tool":
            tools.show(fields(part.text).get("name", ""), key)
        elif part.kind == "pair":
            given = fields(part.text)
            left, right = (settings_of(given.get(side, link)) for side in ("left", "right"))
            lemmas.show_pair(left, right, key)
        elif part.kind != "player":
            lemmas.show(part.kind, settings_of(fields(part.text).get("run", link)), key)
        elif first_player:
            _player(fields(part.text).get("run", link), key)
        else:
            raise InputError("A lesson can have only one player.")
    except InputError as error:
        st.error(plain(f"{lesson.path.name}, from line {part.line}: {error}"))


def _player(link: str, key: str) -> None:
    settings = settings_of(link)
    player.show(settings, inline={}, place=f"-in-{key}")
    _open(settings, "Open this run in the stepper, to change it", key)


def _open(settings: Settings, label: str, key: str) -> None:
    if st.button(label, key=f"stepper-{key}"):
        session.open_stepper(lambda _: settings)


def _check(text: str, item: tuple[str, str], key: str) -> None:
    question, answers = read_check(text)
    st.markdown(f"**Check.** {question}")
    kept = progress.get(*item)
    chosen = st.radio(
        question,
        answers,
        index=next((k for k, one in enumerate(answers) if kept and one.text == kept.answer), None),
        format_func=lambda answer: answer.text,
        key=key,
        label_visibility="collapsed",
    )
    if chosen:
        progress.put(*item, progress.Entry(chosen.text, chosen.right))
    if chosen and chosen.right:
        st.success(f"**Right.** {chosen.reason}", icon=":material/check:")
    elif chosen:
        st.error(f"**Not so.** {chosen.reason}", icon=":material/close:")


def _try(given: dict[str, str], key: str) -> None:
    label, _, listed = given.get("slider", "").partition("=")
    values = [value.strip() for value in listed.split(",")]
    if "?" not in given.get("run", "") or len(values) < 2:
        raise InputError(
            "A try has a run with a ? in it, and a line like `slider: Samples = 5, 50`."
        )
    link = given["run"].replace("?", st.select_slider(label, values, format_func=_named, key=key))
    if "say" in given:
        st.markdown(filled(given["say"], link))
    if "trials" in given:
        outcome = _outcome(link, _TRIALS.parse(given["trials"]))
        st.markdown(plain(trials.summary(outcome, 1)))
        figure = trial_charts.histogram(outcome, outcome, pickable=False)
        charts.show(figure, key=f"chart-{key}", alt="Each trial's answer", height=13)


def _named(value: str) -> str:
    return size_name(int(float(value))) if re.fullmatch(r"[1-9]\d*(e\d\d?)?", value) else value


@lru_cache(maxsize=100)
def _outcome(link: str, count: int) -> Outcome:
    cell = Cell(settings_of(link).case(), count)
    Experiment([cell]).run()
    if cell.refusal:
        raise cell.refusal
    return outcomes([cell])[0]
