"""Graphs: what they answer, how they are held, how they are made and where they are drawn."""
