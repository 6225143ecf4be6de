"""Tails, quantiles and exact null distributions."""
