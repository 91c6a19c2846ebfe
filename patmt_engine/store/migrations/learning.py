"""Confirmations, and what was learned from them."""

from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script

# A rule's `japanese_key`, `english_key` and `turn` are its `RuleKey`. `parts` has the words and
# variables of both sides as JSON, and a side is filed under its longest run of words. A rule is
# in use while one of its sources is; `target` is the language in which a word was corrected.
_TABLES = """
CREATE TABLE confirmations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    example_id INTEGER NOT NULL,
    japanese_key TEXT NOT NULL,
    english_key TEXT NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX confirmations_by_example ON confirmations (example_id);
CREATE INDEX confirmations_by_japanese ON confirmations (japanese_key);
CREATE INDEX confirmations_by_english ON confirmations (english_key);
CREATE TABLE learned_rules (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    japanese TEXT NOT NULL,
    english TEXT NOT NULL,
    pos TEXT NOT NULL,
    parts TEXT NOT NULL,
    japanese_key TEXT NOT NULL,
    english_key TEXT NOT NULL,
    turn TEXT NOT NULL,
    japanese_filing TEXT NOT NULL,
    english_filing TEXT NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX learned_rules_by_key ON learned_rules (japanese_key, english_key);
CREATE INDEX learned_rules_by_kind ON learned_rules (kind);
CREATE INDEX learned_rules_by_japanese ON learned_rules (japanese_filing, kind);
CREATE INDEX learned_rules_by_english ON learned_rules (english_filing, kind);
CREATE INDEX learned_rules_deleted ON learned_rules (id) WHERE removed = 1;
CREATE TABLE rule_sources (
    id INTEGER PRIMARY KEY,
    rule_id INTEGER NOT NULL,
    example_id INTEGER NOT NULL,
    partner_id INTEGER NOT NULL,
    target TEXT NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX rule_sources_by_rule ON rule_sources (rule_id);
CREATE INDEX rule_sources_by_example ON rule_sources (example_id);
CREATE INDEX rule_sources_by_partner ON rule_sources (partner_id);
CREATE TABLE rule_counts (
    id INTEGER PRIMARY KEY,
    japanese_key TEXT NOT NULL,
    english_key TEXT NOT NULL,
    turn TEXT NOT NULL,
    confirmed INTEGER NOT NULL,
    corrected INTEGER NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX rule_counts_by_japanese ON rule_counts (japanese_key, english_key)
"""


def add_learning(connection: Connection) -> None:
    run_script(connection, _TABLES)
