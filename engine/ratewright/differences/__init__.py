"""Presents a comparison of two filings as text, Markdown, JSON or a response document."""
