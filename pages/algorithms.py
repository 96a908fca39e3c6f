"""Every algorithm, by its problem."""

import streamlit as st

from sublinear_core import algorithms
from sublinear_core.common.paths import PAGES
from sublinear_core.teaching import overview
from sublinear_core.ui import session
from sublinear_core.views.markdown_escape import plain

session.begin(with_settings=False)
st.title(f"All {len(algorithms.ALGORITHMS)} algorithms", anchor=False)
st.write(
    "The lecture course's come first. A guarantee holds two times in three. n and m count vertices "
    "and edges, d is the largest degree, d̄ the average and W the top weight. Õ hides logarithms."
)
grouped = algorithms.by_problem()
lesson_of = overview.lesson_ids([method for methods in grouped.values() for method in methods])
for problem, methods in grouped.items():
    ours = [method for method in methods if not method.solution]
    with st.container(border=True, key=f"overview-{problem.id}", gap="small"):
        st.subheader(problem.question, anchor=problem.id)
        st.markdown(f"**Lower bound:** {overview.lower_bound(problem)}.", unsafe_allow_html=True)
        for method in ours:
            entry = overview.entry(method)
            name, *cells, links = st.columns([3, 4, 4, 3, 2])
            name.markdown(
                f"**{plain(method.method)}**" + " :gray-badge[advanced]" * method.advanced
            )
            for cell, label, text in zip(cells, ("Guarantee", "Cost", "Asks"), entry, strict=True):
                cell.markdown(f"**{label}:** {text}", unsafe_allow_html=True)
            with links.container(horizontal=True, gap=None):
                example = {"algorithm": method.id, "example": "main"}
                st.page_link(PAGES / "step.py", label="Example", query_params=example)
                if lesson := lesson_of.get(method.id):
                    st.page_link(
                        PAGES / "lessons.py", label="Lesson", query_params={"lesson": lesson}
                    )
