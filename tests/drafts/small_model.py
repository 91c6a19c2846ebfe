"""A real CTranslate2 Transformer, whose weights are set so that it translates word for word."""

import io
import json
import shutil

import numpy as np
import sentencepiece
from ctranslate2.specs import TransformerSpec

_POSITIONS = 48


def tokenizer(words):
    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(["a b c"]),
        model_writer=model,
        model_type="char",
        user_defined_symbols=list(words),
        minloglevel=2,
    )
    return model.getvalue()


def write_model(folder, pieces, *, adds_end=False):
    """`pieces` maps each piece of the source to one of the target."""
    pieces = {"<unk>": "<unk>", "<s>": "<s>", "</s>": "</s>", **pieces}
    source, target = list(pieces), list(dict.fromkeys(pieces.values()))
    size = len(source) + _POSITIONS
    identity = np.eye(size, dtype=np.float32)
    words, places = identity[: len(source)], identity[len(source) :]
    spec = TransformerSpec.from_config(1, 1, pre_norm=True)

    def linear(layer, weight):
        layer.weight, layer.bias = weight.astype(np.float32), np.zeros(len(weight), np.float32)

    def norm(layer):
        layer.gamma, layer.beta = np.ones(size, np.float32), np.zeros(size, np.float32)

    for side in (spec.encoder, spec.decoder):
        side.scale_embeddings, side.position_encodings.encodings = False, places
        (layer,) = side.layer
        for each in (side, layer.self_attention, layer.ffn):
            norm(each.layer_norm)
        linear(layer.self_attention.linear[0], np.zeros((3 * size, size)))
        for each in (layer.self_attention.linear[1], layer.ffn.linear_0, layer.ffn.linear_1):
            linear(each, 0 * identity)
    spec.encoder.embeddings[0].weight = words
    spec.decoder.embeddings.weight = np.zeros((len(target), size), np.float32)
    attention = spec.decoder.layer[0].attention  # Each position attends to the same of the source.
    norm(attention.layer_norm)
    linear(attention.linear[0], 10 * places.T @ places)
    linear(attention.linear[1], np.vstack((places.T @ places, words.T @ words)))
    linear(attention.linear[2], identity)
    translates = np.array([[pieces[piece] == other for piece in source] for other in target])
    linear(spec.decoder.projection, 5 * translates @ words)
    spec.register_source_vocabulary(source)
    spec.register_target_vocabulary(target)
    spec.config.add_source_eos = adds_end
    spec.validate()
    folder.mkdir(parents=True)
    spec.save(str(folder))


def write_opus(folder, pieces, *, adds_end):
    write_model(folder, pieces, adds_end=adds_end)
    for name, words in (("source", pieces), ("target", pieces.values())):
        (folder / f"{name}.spm").write_bytes(tokenizer(set(words) - {"▁"}))
    return folder


def write_argos(path, pieces, source, target):
    """Its source has no end mark, so one of the pieces must stand for the target's."""
    folder = path.with_suffix("") / f"{source}_{target}"
    write_model(folder / "model", pieces)
    words = {*pieces, *pieces.values()} - {"▁", "</s>"}
    (folder / "sentencepiece.model").write_bytes(tokenizer(words))
    (folder / "metadata.json").write_text(json.dumps({"from_code": source, "to_code": target}))
    (folder / "stanza").mkdir()
    (folder / "stanza/tokenizer.pt").write_bytes(b"a pickle")
    shutil.move(shutil.make_archive(str(folder.parent), "zip", folder.parent), path)
    shutil.rmtree(folder.parent)
    return path
