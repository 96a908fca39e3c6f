"""The baseline for a cold visit: the least that a Streamlit page can be."""

import streamlit as st

st.button("Next")
