"""The patmt window. `shell` holds the frame, and each workspace has a package of its own.

Widgets reach the project through a `Session`: `lane()` gives a thread for reads, `edit` and `write`
queue changes, and `changed` announces anyone's. To add a workspace, subclass `Workspace` and list
it in `Workbench`.

Pass each visible text to `tr` or `tr_count` as a literal, whole sentence, and add it to
`resources/interface/window.ja.tsv`. Pass what the engine says to `from_engine`.
"""
