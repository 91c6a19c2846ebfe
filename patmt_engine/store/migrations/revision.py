"""What revising a document needs: marks on segments, and confirmations that can be replaced."""

from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script

# A confirmation's `added_example` tells that no import had the pair; `effects` has, as JSON, the
# counts that it raised and the rules that it withdrew. `segment_confirmations` tells which segment
# a confirmation came from, and counts for as long as the confirmation does.
_TABLES = """
ALTER TABLE documents ADD COLUMN prefill TEXT NOT NULL DEFAULT 'drafts';
ALTER TABLE document_segments ADD COLUMN origin TEXT NOT NULL DEFAULT '';
ALTER TABLE document_segments ADD COLUMN rate INTEGER NOT NULL DEFAULT 0;
ALTER TABLE document_segments ADD COLUMN memory TEXT NOT NULL DEFAULT '';
ALTER TABLE document_segments ADD COLUMN confidence TEXT NOT NULL DEFAULT '';
ALTER TABLE document_segments ADD COLUMN reviewed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE document_segments ADD COLUMN locked INTEGER NOT NULL DEFAULT 0;
ALTER TABLE document_segments ADD COLUMN comment TEXT NOT NULL DEFAULT '';
ALTER TABLE document_segments ADD COLUMN dismissed TEXT NOT NULL DEFAULT '';
UPDATE document_segments SET basis = '' WHERE status = 'draft';
ALTER TABLE confirmations ADD COLUMN added_example INTEGER NOT NULL DEFAULT 0;
ALTER TABLE confirmations ADD COLUMN effects TEXT NOT NULL DEFAULT '{}';
CREATE TABLE segment_confirmations (
    confirmation_id INTEGER PRIMARY KEY,
    document_id INTEGER NOT NULL,
    unit INTEGER NOT NULL,
    start INTEGER NOT NULL,
    stop INTEGER NOT NULL
);
CREATE INDEX segment_confirmations_by_unit ON segment_confirmations (document_id, unit)
"""

# Learning from a segment was one step of the history, which tells what belongs together.
_FROM_THE_HISTORY = """
UPDATE confirmations SET added_example = 1 WHERE id IN (
    SELECT json_extract(id_ranges, '$[0][0]') FROM changes WHERE table_name = 'confirmations'
    AND step_id IN (SELECT step_id FROM changes WHERE table_name = 'examples')
    AND json_valid(id_ranges) AND old_values = '{"removed": 2}'
);
INSERT OR IGNORE INTO segment_confirmations
SELECT json_extract(lesson.id_ranges, '$[0][0]'), document_id,
    json_extract(new_segments, '$[0][0]'), json_extract(new_segments, '$[0][1]'),
    json_extract(new_segments, '$[0][2]')
FROM changes AS lesson CROSS JOIN changes AS own ON own.step_id = lesson.step_id
CROSS JOIN document_changes ON document_changes.id = json_extract(own.id_ranges, '$[0][0]')
WHERE lesson.table_name = 'confirmations' AND own.table_name = 'document_changes'
"""


def add_revision(connection: Connection) -> None:
    run_script(connection, _TABLES)
    run_script(connection, _FROM_THE_HISTORY)
