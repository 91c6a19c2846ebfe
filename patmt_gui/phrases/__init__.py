"""The Phrases workspace: dictionaries, their entries and bans."""
