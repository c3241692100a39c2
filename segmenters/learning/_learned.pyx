"""Learned state, as the kernels read and write it."""

from segmenters.learning._adpmm cimport Mixture, Samples
from segmenters.learning._everyday cimport load_everyday
from segmenters.learning._features cimport weight_count
from segmenters.learning._precedents cimport Precedent, Quotation
from segmenters.learning._window cimport Row

from segmenters.learning import _evidence, _features, _sentences

ROW_BYTES = (
    _sentences.ROW_BYTES, sizeof(Row), sizeof(Context), sizeof(Samples), sizeof(Mixture), sizeof(Precedent),
    sizeof(Quotation),
)
cdef list feature_names = [feature.name.lower() for feature in _features.Feature]


cdef class Learned:
    def __cinit__(self, constants, float[::1] dense not None, float[::1] evidence not None, *tables):
        widths = tuple([(<Table?>table).width for table in tables if table is not None])
        if (dense.shape[0], evidence.shape[0], widths) != (2 * weight_count(), _evidence.EVIDENCE_FLOATS, ROW_BYTES):
            raise ValueError("these are not the arrays and tables of a learner")
        load_everyday()
        self.constants = vars(constants)
        self.variances[:] = [constants.variances[name] for name in feature_names]
        self.dense_view, self.evidence_view = dense, evidence
        self.dense, self.precisions = &dense[0], &dense[dense.shape[0] // 2]
        self.evidence = <Evidence*>&evidence[0]
        self.sentences, self.rows, self.contexts, self.samples, self.mixtures, self.precedents, self.quotations = tables
