"""The Lab workspace."""

from patmt_gui.session import Session
from patmt_gui.workspace import Workspace


class LabWorkspace(Workspace):
    title = "Lab"
    icon_name = "lab"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
