# Only other kernels call it, through _updating.pxd.
