# Only other kernels call it, through _window.pxd.
