from itertools import pairwise, product

from hypothesis import given
from hypothesis import strategies as st

from serumpun.tagging.viterbi import best_choices
from serumpun.tagging.word import Choice
from serumpun.tools.train_tagger import count, read_treebank

STATES = "ABC"
scores = st.integers(-9, 0).map(float)
rows = st.fixed_dictionaries(dict.fromkeys(STATES, scores))
words = st.dictionaries(st.sampled_from(STATES), scores, min_size=1)


@given(st.fixed_dictionaries(dict.fromkeys(STATES, rows)), st.lists(words, min_size=1, max_size=5))
def test_viterbi_finds_the_likeliest_path(transitions, emissions):
    stretch = [[Choice(state, state, score) for state, score in word.items()] for word in emissions]

    def likelihood(path):
        states = ["A", *(choice.category for choice in path), "B"]
        steps = sum(transitions[before][after] for before, after in pairwise(states))
        return steps + sum(choice.emission for choice in path)

    best = best_choices(transitions, "A", stretch, "B")
    assert likelihood(best) == max(map(likelihood, product(*stretch)))


def test_training_counts_a_split_word_as_its_host(tmp_path):
    tokens = [("1-2", "Bukunya", "_"), ("1", "Buku", "NOUN"), ("2", "nya", "PRON")]
    tokens += [("3", "bukunya", "NOUN"), ("4", "baru", "ADJ"), ("5", ".", "PUNCT")]
    lines = ["\t".join([number, form, "_", tag, *"______"]) for number, form, tag in tokens]
    (tmp_path / "a.conllu").write_text("\n".join(lines) + "\n\n")
    transitions, forms = count(read_treebank(tmp_path / "a.conllu"))
    assert transitions == {"SENT": {"NOUN": 1}, "NOUN": {"NOUN": 1, "ADJ": 1}, "ADJ": {"SENT": 1}}
    assert forms == {"bukunya": {"NOUN": 2}}
