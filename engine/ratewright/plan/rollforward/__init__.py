"""Plans a filing that follows a prior one: what carries over, and from where."""
