# Loan types of the Loan Portfolio Detail Report. It prints N for NDSL among two-character codes, so NU is read too.
[CL, GB, PL, RF, SF, SL, SU, D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, FI, DU, EU, IC, N, NU, PU, AL]
