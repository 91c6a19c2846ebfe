"""Lets `python -m patmt_gui` open the window."""

from patmt_gui.app import main

raise SystemExit(main())
