# The repayment plans of the Loan Portfolio Detail Report and of the NSLDS loan lookup.
# prettier-ignore
[
  C1, C2, C3, CG, CS, EF, EG, FE, FF, GR, I3, I4, I5, IB, IC, IL,
  IS, J1, J2, J3, J4, J5, NR, P1, PA, SF, SG, SK, SN, SP, ST,
]
