"""Under the player: why the algorithm works, what it promises and what it costs."""

import streamlit as st

from sublinear_core.common.wording import BASES
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.views.markdown_escape import plain


def show_explanation(job: Job[KnownGraph]) -> None:
    algorithm, plan = job.algorithm, job.plan
    if algorithm.solution:
        st.subheader("Your task", anchor=False)
        st.markdown(f"{plain(algorithm.idea)}\n\n{BASES[plan.basis]}")
        return
    st.subheader(f"Why it works: {algorithm.method}", anchor=False)
    st.markdown(plain(algorithm.idea))
    st.caption(f"Due to {algorithm.credit}.")
    st.markdown(f"**Guarantee: {plan.basis}.** {BASES[plan.basis]}")
    st.latex(plan.guarantee)
    st.markdown("**Cost.**")
    st.latex(plan.cost)
