"""The bridge, which walks from the prior filing's result to this one's, a step at a time."""
