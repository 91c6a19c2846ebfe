"""The Documents workspace."""

from patmt_gui.session import Session
from patmt_gui.workspace import Workspace


class DocumentsWorkspace(Workspace):
    title = "Documents"
    icon_name = "documents"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
