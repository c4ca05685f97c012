# Interest rate types, from the NSLDS Lender Manifest's Table C.
[F, V, 8, C]
