# Only other kernels call it, through _deciding.pxd.
