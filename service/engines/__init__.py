"""Search engines for `lookup`. No other package calls one."""
