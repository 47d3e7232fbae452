"""The topic model and the neighbor embedding, on the same words and mixtures as their peers."""

from collections.abc import Iterator

from .bench import Bench, Figures, corpus, mean
from .table import Row


def bag_of_words(bench: Bench, name: str) -> str:
    bench.peer("paper_pipeline.py", corpus(name), "--bow", f"bow-{name}")
    return f"bow-{name}"


def tomotopy(bench: Bench, name: str, seed: int) -> Figures:
    bow, model = bag_of_words(bench, name), f"tomotopy-{name}-{seed}"
    times = bench.peer("lda.py", "tomotopy", f"{bow}/train", model, "--seed", seed).figures()
    return times | bench.peer("score_topics.py", bow, f"{model}/topic_word.csv").figures()


def our_lda(bench: Bench, name: str, seed: int) -> Figures:
    bow = bag_of_words(bench, name)
    times = bench.ours("lda", f"{bow}/train", "model", "--seed", seed).figures()
    return times | bench.script("score_topics.py", bow, "model/topic_word.csv").figures()


def lda(bench: Bench) -> Iterator[Row]:
    for name in bench.corpora:
        ours = mean(our_lda(bench, name, seed) for seed in bench.seeds)
        peer = mean(tomotopy(bench, name, seed) for seed in bench.seeds)
        yield Row("LDA, CPU s", name, ours["cpu_s"], "tomotopy", peer["cpu_s"], 100)
        yield Row("LDA, perplexity", name, ours["perplexity"], "tomotopy", peer["perplexity"], 1)
        yield Row("LDA, NPMI", name, ours["npmi"], "tomotopy", peer["npmi"], 0.97, higher_is_better=True)


def open_tsne(bench: Bench, model: str, seed: int) -> Figures:
    layout = f"tsne-{model}-{seed}.csv"
    times = bench.peer("embed.py", "tsne", model, layout, "--seed", seed).figures()
    return times | bench.peer("score_layout.py", layout, f"{model}/doc_topic.csv").figures()


def our_embedding(bench: Bench, model: str, seed: int) -> Figures:
    times = bench.ours("embed", model, "map.csv", "--seed", seed).figures()
    return times | bench.script("score_layout.py", "map.csv", f"{model}/doc_topic.csv").figures()


def embed(bench: Bench) -> Iterator[Row]:
    for name in bench.corpora:
        tomotopy(bench, name, 1)
        model, words = f"tomotopy-{name}-1", ["--words", f"{bag_of_words(bench, name)}/train"]
        ours = mean(our_embedding(bench, model, seed) for seed in bench.seeds)
        peer = mean(open_tsne(bench, model, seed) for seed in bench.seeds)
        worded = mean(
            bench.ours("embed", model, "map.csv", *words, "--seed", seed).figures() for seed in bench.seeds
        )
        yield Row("Embedding, CPU s", name, ours["cpu_s"], "openTSNE", peer["cpu_s"], 12)
        yield Row("Embedding with words, CPU s", name, worded["cpu_s"], "openTSNE", peer["cpu_s"], 6)
        trust, their_trust = ours["trustworthiness"], peer["trustworthiness"]
        target = 1 - 0.005 / their_trust
        yield Row(
            "Embedding, trustworthiness", name, trust, "openTSNE", their_trust, target, higher_is_better=True
        )
