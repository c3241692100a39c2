# Only other kernels call it, through _everyday.pxd.
