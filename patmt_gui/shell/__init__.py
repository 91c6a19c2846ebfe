"""The frame around the workspaces: window, menus, first launch and status."""
