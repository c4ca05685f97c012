# The kinds of provider that report enrollment to NSLDS.
[D, G, N, P, S]
