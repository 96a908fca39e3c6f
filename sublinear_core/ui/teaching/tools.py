"""A probability tool as a slider, a sentence and a picture."""

import streamlit as st

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.teaching.tools import TOOLS
from sublinear_core.ui import charts
from sublinear_core.views import chart_style
from sublinear_core.views.palette import PALETTE


def show(name: str, key: str) -> None:
    if name not in TOOLS:
        raise InputError(f"A tool's name is one of {', '.join(TOOLS)}, not {quoted(name)}.")
    tool = TOOLS[name]
    case = tool.at(st.select_slider(tool.slider, tool.values, tool.values[1], key=key))
    if case.bound is None:
        st.markdown(f"{case.story} The mean number of heads is **{case.mean:.3g}**.")
    else:
        st.markdown(
            f"{case.story} with chance **{case.chance:.2g}**. The bound says at most "
            f"**{case.bound:.2g}**."
        )
    counts = list(range(len(case.chances)))
    colors = [PALETTE["stop" if case.rare(count) else "sample"] for count in counts]
    figure = chart_style.axes(tool.counted, "chance")
    figure.add_bar(x=counts, y=case.chances, marker_color=colors, marker_line_width=0)
    figure.add_vline(case.mean, line={"color": PALETTE["true"], "width": 3}, opacity=1)
    figure.add_annotation(
        x=case.mean, y=1, yref="paper", text="mean", xanchor="left", showarrow=False
    )
    figure.update_yaxes(range=[0, 1.3 * max(case.chances)])
    figure.update_layout(showlegend=False, hovermode=False, bargap=0.1)
    figure.update_xaxes(dtick=1 if len(counts) < 20 else None, range=[-0.5, len(counts) - 0.5])
    charts.show(
        figure, key=f"chart-{key}", alt=f"The chance of each number of {tool.counted}", height=11
    )
