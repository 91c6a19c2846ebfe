"""The Learned workspace."""

from patmt_gui.session import Session
from patmt_gui.workspace import Workspace


class LearnedWorkspace(Workspace):
    title = "Learned"
    icon_name = "learned"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
