# A student's enrollment status in NSLDS.
[A, D, F, G, H, L, Q, W, X, Z]
