"""The paper's three systems, with the paper's own ranking."""
