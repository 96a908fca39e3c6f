"""The baseline: a stepper that rebuilds a pyvis page and a plotly chart on every press."""

import re

import plotly.graph_objects as go
import streamlit as st
from pyvis.network import Network

import sublinear_core as sl
from sublinear_core.graphs.layout import layout


@st.cache_resource
def laid_out(spec):
    graph = sl.generate(spec)
    return graph.edges.tolist(), (40 * layout(graph)).tolist()


edges, points = laid_out(st.query_params["graph"])
step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")

network = Network(height="480px", cdn_resources="in_line")
network.toggle_physics(False)
network.options.edges.smooth.enabled = False
for v, (x, y) in enumerate(points):
    network.add_node(v, x=x, y=y, size=6, color="orange" if v == step else "grey")
network.add_edges(edges)
# Without the template's links to another host, and telling the page once it has drawn.
html = re.sub(r'<(link|script)\s[^>]*"https://[^>]*>(</script>)?', "", network.generate_html())
drawn = f"network.once('afterDrawing', () => parent.postMessage('drawn {step}', '*'));"
st.iframe(html.replace("return network;", f"{drawn} return network;"), height=500)
st.plotly_chart(go.Figure(go.Scatter(y=[k % 7 for k in range(step + 2)])), height=200)
