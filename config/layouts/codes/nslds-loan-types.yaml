# The loan types of the Loan Portfolio Detail Report and of the NSLDS loan lookup. The report adds AL
# (alternative), and prints N where the lookup has NU. One of the lookup's examples has FS for FI.
# prettier-ignore
[
  D0, D1, D2, D3, D4, D5, D6, D7, D8, D9,
  CL, GB, PL, RF, SF, SL, SN, SU, FI, FS,
  DU, EU, IC, N, NU, PU, AL,
]
