"""Every number that the learner's behaviour was tuned by, and a switch for each safeguard that has none.

Learned state depends on them all, so a change needs a new STATE_FORMAT. `python -m benchmarks.ablation`
shows what each part earns. A score is the log-odds of a cut.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

#: For each group of features, the variance of each one's weights: how readily it takes the blame for an
#: error. A feature with none is off. _features.pyx says what each reads.
VARIANCES = {
    "own bigram": {"own_bigram": 2.2},
    "nearby bigrams": {"bigram_before": 0.25, "bigram_after": 0.45},
    "characters": {
        "left_character": 0.7,
        "right_character": 0.4,
        "left_character_by_cut": 0.3,
        "far_left_character": 0.8,
        "right_character_as_cut": 0.7,
    },
    "parts of speech": {
        "left_role": 0.6,
        "right_role": 0.3,
        "roles": 1.45,
        "roles_by_cuts": 0.7,
        "left_role_by_shape": 0.8,
    },
    "further parts of speech": {
        "inner_roles": 0.4,
        "roles_before": 0.5,
        "far_right_role": 0.3,
    },
    "ADPMM": {"verdict": 0.3},
    "the user's words": {"word_over": 0.1, "word_ending": 0.4, "word_opening": 0.1, "whole_standing": 0.1},
    "the user's terms": {"term_over": 0.3, "term_beside": 0.3},
    "the model's words, by the user's": {
        "right_standing": 0.1,
        "standings_by_cut": 0.3,
        "own_standing": 0.15,
        "known_sides": 0.2,
    },
    "the model's score": {"band": 0.3},
    "everyday words": {
        "grade": 0.5,
        "everyday_sides": 0.5,
        "left_role_by_grade": 0.5,
    },
}


@dataclass(frozen=True)
class Constants:
    """The kernels read those that _constants.pxd names."""

    variances: Mapping[str, float] = field(
        default_factory=lambda: {name: size for group in VARIANCES.values() for name, size in group.items()}
    )

    # The regression.
    #: The model's score is pressed below the ceiling, because a model is too sure outside its domain.
    ceiling: float = 4
    #: It is then moved so far away from zero.
    loyalty: float = 0.5
    #: A judgment that agrees with a score of this size teaches nothing.
    sure: float = 4
    #: Asked of every score.
    margin: float = 1
    #: Both are 1 in an exact Laplace step.
    step: float = 0.85
    settling: float = 3.25
    #: How much more readily a bigram's weight moves when no other may.
    alone: float = 5
    #: Whether the gaps that spans leave unmarked count as agreement.
    learns_from_unmarked: bool = True
    #: Whether a gap that the user overturned is remembered with two characters on each side.
    remembers_contexts: bool = True

    # What is believed before any correction, as a push towards the user's words and ADPMM's verdict.
    belief_in_verdict: float = 0.3
    belief_over_word: float = 1.7
    belief_over_demanded: float = 1.9
    belief_at_end: float = 1.3
    belief_at_opening: float = 1
    belief_in_rejection: float = 1.4
    #: For a term of 2, 3 and more characters: one that was merely seen, corrected, and picked out.
    belief_in_term: tuple[tuple[float, ...], ...] = ((0.7, 2.6, 3.2), (2, 3.2, 3.2), (2.8, 3.2, 3.2))
    #: The share of that belief for a term of each length which breaks a word that the model is sure of.
    belief_in_misfit: tuple[float, ...] = (0, 0.3, 0.6)
    #: The size of score from which the model counts as sure of such a word.
    doubtful: float = 4

    # Which gaps may change once habits apply. The others are not scored, which spares most of the work.
    #: A score of the model's beyond this yields only to a habit that leans so far against it.
    firm: float = 8
    leaning_to_cut: float = 0.2
    leaning_to_join: float = 0.6
    #: The other features hardly ever undo such a lead after bigrams and habits.
    reach_to_cut: float = 3.5
    reach_to_join: float = 2.5

    # When habits apply. The credit is high if the corrections look like a fair sample of text.
    #: For a correction without a mistake.
    clean_credit: float = 0.4
    #: Each mistake after the first adds 1, up to this.
    most_credit_at_once: float = 3
    #: For a correction whose one mistake is a missed join, as a new term is.
    join_cost: float = 1
    #: It keeps the credit small enough that a change in what users send is soon noticed.
    credit_bound: float = 16
    #: Habits apply once the credit and the count of upheld cuts between new bigrams reach these.
    trusted: float = 7
    enough_variety: float = 100
    #: One habit can stand out before that. It explains all the changes in this many corrections, and in
    #: this share of those that change anything. It is also overturned so many times as often as upheld.
    clear_count: float = 4
    clear_share: float = 0.6
    clear_odds: float = 3

    # What waits for a second correction.
    doubts_common_strings: bool = True
    doubts_joined_punctuation: bool = True
    #: A split everyday word, in a correction that is too unlike the model to show a habit.
    doubts_splits_among_many: bool = True
    #: A split word of this grade of frequency, which the model joins by a score of this size.
    frequent: float = 3
    inseparable: float = 17
    #: Less is enough once habits apply: more corrections are then on their way.
    inseparable_with_habits: float = 12
    #: A string that so many corrections in a row have cut in another way. A word with such a lead also
    #: keeps its standing when another word lies across it.
    settled: float = 3

    # What keeps a term to itself.
    #: A join inside a term of three or more characters says little about its bigram in other words.
    leaves_terms_to_word_list: bool = True
    keeps_names_to_their_numbers: bool = True
    mends_fusions: bool = True
    #: By how much a fused term must lead for it, and not the model's reading, to be taken.
    lead_of_term: float = 0
    #: A join towards which the parts of speech lean so far is a habit, and no fusion.
    habit_of_joining: float = 1.5

    # Which corrections are slips, or teach only their words.
    refuses_slips: bool = True
    #: Sizes of the model's score: one at which it is seldom wrong, and one at which it hardly ever is.
    seldom_wrong: float = 6
    hardly_ever_wrong: float = 11
    #: The size of its usual score in a plain sentence. A more timid model's scores are scaled up to it.
    usual_score: float = 12
    #: A shorter text shows a word, and no habit.
    shortest_sentence: int = 5
    #: Nor does one that overturns the model's sure decisions at this share of its gaps.
    unlike_share: float = 0.25
    #: How many of the model's longer words a name may hold, and one that ends as an institution's does.
    most_parts: int = 7
    most_institution_parts: int = 12
    #: A line is shredded if so many words are taken apart for each that is kept. With few words taken
    #: apart, they must also make up this share of it.
    shredded_odds: float = 3
    shredded_share: float = 0.4
    #: Cuts are misplaced if this share of the longer words cross the model's sure ones.
    misplaced_share: float = 0.25


SHIPPED = Constants()
