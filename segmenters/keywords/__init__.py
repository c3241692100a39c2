"""The keywords of a tagged text, by TF-IDF or TextRank, and the stop words and IDF tables that they use."""

from segmenters.keywords.extraction import METHODS, Method, extract
from segmenters.keywords.idf import Idf, count_idf, load_idf
from segmenters.keywords.stop import load_stopwords, stopwords

__all__ = ["METHODS", "Idf", "Method", "count_idf", "extract", "load_idf", "load_stopwords", "stopwords"]
