"""Makes another system's draft obey the user's terms, corrections and bans, and checks it."""
