"""Stretches of working that many methods share."""
