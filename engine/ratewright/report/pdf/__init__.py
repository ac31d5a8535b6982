"""Typesets a report as a PDF."""
