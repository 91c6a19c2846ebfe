"""Widgets and models that several workspaces share."""
