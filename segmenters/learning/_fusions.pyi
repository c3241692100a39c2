# Only other kernels call it, through _fusions.pxd.
