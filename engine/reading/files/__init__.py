"""Workbooks, and the data files of statistical packages."""
