"""Builds keys, inputs, parameters, exhibits and checks from their YAML declarations."""
