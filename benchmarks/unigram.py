"""What Viterbi EM and the cases add to `unigram`, on the PKU test."""

from benchmarks import corpora
from recipes.sources import january
from segmenters import load
from segmenters.evaluation import evaluate
from segmenters.training import TrainingData, train

if __name__ == "__main__":
    data = TrainingData(january())
    gold, vocabulary = corpora.gold("pku-test"), corpora.pku_vocabulary()
    models = {
        "Equally likely words": train("unigram", data, {"iterations": 0, "cases": False}),
        "+ 6 rounds of Viterbi EM": train("unigram", data, {"cases": False}),
        "+ cases (shipped)": load("unigram"),
    }
    print("| Model | P | R | F1 | OOV recall | IV recall |\n|---|--:|--:|--:|--:|--:|")
    for name, model in models.items():
        scores = evaluate(model, gold, vocabulary)
        figures = scores.precision, scores.recall, scores.f1, scores.oov_recall, scores.iv_recall
        print(f"| {name} |", *(f"{figure:.1f} |" for figure in figures))
