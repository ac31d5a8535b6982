"""Words formulas for a report: as footnotes for the branches that a filing takes, and in full for the appendix."""
