# Only other kernels call it, through _words.pxd.
