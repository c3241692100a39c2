"""The names of people, places and organisations among the words of any model, and coarse words."""

from segmenters.entities.evaluation import EntityScores, evaluate
from segmenters.entities.finder import Finder, load
from segmenters.entities.kinds import KINDS, Entity, EntityKind
from segmenters.entities.labels import Example
from segmenters.entities.training import Options, train

__all__ = [
    "KINDS",
    "Entity",
    "EntityKind",
    "EntityScores",
    "Example",
    "Finder",
    "Options",
    "evaluate",
    "load",
    "train",
]
