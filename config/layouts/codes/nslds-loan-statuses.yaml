# Loan statuses: the NSLDS Lender Manifest's Table D, those that the Loan Portfolio Detail Report adds,
# and the loan lookup's UN (unknown).
# prettier-ignore
[
  AE, AL, BC, BK, CA, CS, DA, DB, DC, DD, DE, DF, DI, DK, DL, DN, DO, DP, DR, DS, DT, DU, DW, DX, DZ, FB, FC,
  FR, FX, IA, ID, IG, IM, IP, IT, OD, PC, PD, PF, PM, PN, PZ, RF, RH, RP, TG, UA, UB, UC, UD, UI, UN, VA, XD,
]
