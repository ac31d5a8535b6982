"""What changed between two filings, and what that did to the results."""
