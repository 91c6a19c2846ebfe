"""What a translation returns. Spans count code points and exclude their end."""

from dataclasses import dataclass, field
from typing import Any, Literal, get_args

Language = Literal["ja", "en"]
Mode = Literal["best", "handmade", "automatic", "hybrid", "inductive", "structure"]
Origin = Literal["example", "dictionary", "learned", "rule", "copied", "glue", "draft"]
FeatureGroup = Literal["pattern", "phrases", "language_model", "other"]
Confidence = Literal["low", "medium", "high"]
Span = tuple[int, int]

MODES: tuple[Mode, ...] = get_args(Mode)


@dataclass(frozen=True)
class Feature:
    """One line of a candidate's score."""

    value: float
    weight: float
    label: str
    group: FeatureGroup

    @property
    def contribution(self) -> float:
        return self.value * self.weight


@dataclass(frozen=True)
class Derivation:
    """A pattern or phrase pair, and what filled its variables.

    `source` and `target` are tokens joined by spaces. A token is a variable only if it is a key
    of `variables`; numbers that the text itself uses, as in a literal `X1`, are skipped.
    """

    source: str
    target: str
    origin: Origin
    source_span: Span
    """The part of the input that this covers, with its variables."""
    target_span: Span
    """The part of the candidate's text that this produced, with its variables."""
    variables: dict[str, "Derivation"] = field(default_factory=dict)
    probability: float | None = None
    """How likely this target is for this source, where there is evidence to tell."""
    examples: tuple[int, ...] = ()
    dictionary: str | None = None
    entry: tuple[str, str] | None = None
    """The Japanese and English of the dictionary entry, before any inflection."""
    note: str = ""
    """How a rule or a fallback made this, in plain words."""
    unknown: bool = False
    """No example or dictionary knows this word."""
    confirmed: int = 0
    """How often the translator kept this rule's words."""
    corrected: int = 0
    """How often the translator changed them."""
    memories: tuple[str, ...] = ()
    """The names of the memories that hold `examples`."""

    def to_json(self) -> dict[str, Any]:
        optional = {
            "probability": self.probability,
            "examples": list(self.examples),
            "memories": list(self.memories),
            "dictionary": self.dictionary,
            "entry": self.entry and {"japanese": self.entry[0], "english": self.entry[1]},
            "note": self.note,
            "unknown": self.unknown,
            "confirmed": self.confirmed,
            "corrected": self.corrected,
        }
        return {
            "source": self.source,
            "target": self.target,
            "origin": self.origin,
            **{key: value for key, value in optional.items() if value},
            "source_span": list(self.source_span),
            "target_span": list(self.target_span),
            "variables": {name: filler.to_json() for name, filler in self.variables.items()},
        }


@dataclass(frozen=True)
class Flag:
    """Something the translator should check in a candidate."""

    kind: Literal[
        "negation",
        "dropped_word",
        "added_words",
        "unknown_word",
        "number",
        "conflict",
        "structure",
        "placeable",
    ]
    message: str
    source_span: Span | None = None


@dataclass(frozen=True)
class Candidate:
    """One translation of the whole input."""

    text: str
    features: dict[str, Feature]
    derivation: Derivation
    flags: tuple[Flag, ...] = ()
    confidence: Confidence | None = None
    """None in the modes for which it is not calibrated."""
    _search: Any = field(default=None, repr=False, compare=False)

    @property
    def score(self) -> float:
        return sum(feature.contribution for feature in self.features.values())

    def to_json(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "score": self.score,
            "confidence": self.confidence,
            "flags": [{"kind": flag.kind, "message": flag.message} for flag in self.flags],
            "features": {
                name: {"value": feature.value, "weight": feature.weight}
                for name, feature in self.features.items()
            },
            "derivation": self.derivation.to_json(),
        }


def search_state(candidate: Candidate) -> Any:
    """The hypotheses that it was rendered from, for the engine's own use; None if it has none."""
    return candidate._search


def shifted(span: Span, offset: int) -> Span:
    return span[0] + offset, span[1] + offset


@dataclass(frozen=True)
class Translation:
    """The candidates for one input, best first."""

    source: str
    to: Language
    candidates: tuple[Candidate, ...]
    message: str = ""
    """Why there is no candidate, or a remark on the input."""
    provisional: bool = False
    """The parser or an engine was not ready, so asking again will give better candidates."""

    @property
    def text(self) -> str:
        """The best candidate's text, or an empty string."""
        return self.candidates[0].text if self.candidates else ""

    def to_json(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "to": self.to,
            "candidates": [candidate.to_json() for candidate in self.candidates],
            **({"message": self.message} if self.message else {}),
        }


@dataclass(frozen=True)
class Alternative:
    """Another filler for a variable, and the candidate that results from picking it."""

    filler: Derivation
    candidate: Candidate


@dataclass(frozen=True)
class Alignment:
    """Which words of a sentence pair translate each other."""

    japanese: tuple[Span, ...]
    english: tuple[Span, ...]
    links: tuple[tuple[int, int], ...]
    """Indices into `japanese` and `english`."""
