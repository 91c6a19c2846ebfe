"""The mode `inductive`: rules that come of comparing examples with each other."""
