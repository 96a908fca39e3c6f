"""Estimating an optimum by cutting the graph into small parts."""
