"""Lets `python -m patmt_engine.cli` stand in for `patmt`."""

from patmt_engine.cli import main

if __name__ == "__main__":
    main()
