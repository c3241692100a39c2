"""The fields of constants.py that the kernels read. It explains them, and Cython fills them in by name."""

cdef struct Constants:
    float ceiling, loyalty, sure, doubtful
    double margin, step, settling, alone
    bint learns_from_unmarked, remembers_contexts
    float firm, leaning_to_cut, leaning_to_join, reach_to_cut, reach_to_join
    float clean_credit, most_credit_at_once, join_cost, credit_bound, trusted, enough_variety
    float clear_count, clear_share, clear_odds
    bint doubts_common_strings, doubts_joined_punctuation, doubts_splits_among_many
    float frequent, inseparable, inseparable_with_habits, settled
    bint leaves_terms_to_word_list, keeps_names_to_their_numbers, mends_fusions
    float lead_of_term, habit_of_joining
