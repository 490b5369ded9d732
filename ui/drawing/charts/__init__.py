"""Plots over the motion, and the charts that stand beside a figure."""
