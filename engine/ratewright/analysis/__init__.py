"""Questions about a filing that are answered by calculating it again with edits."""
