"""Other systems that make drafts: a model on this computer, or a chat server."""
