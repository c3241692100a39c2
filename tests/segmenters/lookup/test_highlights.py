from segmenters.lattice.paths import path_of, words_of
from segmenters.lookup import Snippet
from segmenters.lookup.highlights import nearest, reconstruct, segment_frequencies, segmentation_distance


def reconstructed(current, frequencies):
    query = "".join(current)
    snippets = [
        Snippet(f"……{segment}……", ((2, 2 + len(segment)),))
        for segment, count in frequencies.items()
        for _ in range(count)
    ]
    return list(words_of(query, reconstruct(query, segment_frequencies(query, snippets), path_of(current))))


def test_the_papers_example_is_reconstructed():
    frequencies = {"港姐": 30, "嘉碧仪": 23, "应邀": 8, "港姐应邀": 7}
    assert reconstructed(["港", "姐嘉", "碧", "仪应邀"], frequencies) == ["港姐", "嘉碧仪", "应邀"]


def test_the_more_frequent_of_two_overlapping_segments_wins():
    assert reconstructed(["研究生命"], {"研究生": 3, "生命": 5}) == ["研究", "生命"]
    assert reconstructed(["研究生命"], {"研究生": 5, "生命": 3}) == ["研究生", "命"]


def test_characters_without_a_segment_keep_their_cuts():
    assert reconstructed(["天地", "人", "山", "水"], {"山水": 1}) == ["天地", "人", "山水"]


def test_highlights_match_in_either_script():
    assert reconstructed(["皮", "肤", "病"], {"皮膚": 1}) == ["皮肤", "病"]


def test_highlights_that_are_empty_or_foreign_are_no_evidence():
    assert reconstructed(["天", "地"], {"山水": 4, "": 2}) == ["天", "地"]


def test_the_distance_counts_inserted_and_deleted_cuts():
    assert segmentation_distance(path_of(["天", "地人", "山"]), path_of(["天地", "人山"])) == 3


def test_the_likelier_of_equally_near_candidates_is_chosen():
    far, likelier, other = map(path_of, (["天", "地", "人"], ["天地", "人"], ["天", "地人"]))
    assert nearest(path_of(["天地人"]), [far, likelier, other]) == likelier
