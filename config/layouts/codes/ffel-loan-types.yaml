# FFEL loan types: the NSLDS Lender Manifest's Table B, and GB (Graduate PLUS).
[CL, GB, PL, RF, SF, SL, SU]
