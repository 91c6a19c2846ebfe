"""Rules from the dictionaries: entries, handmade patterns, enforced terms and bans."""
