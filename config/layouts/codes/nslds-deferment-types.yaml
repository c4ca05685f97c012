# Deferment and forbearance types: the NSLDS Lender Manifest's Table E, and those that the Loan
# Portfolio Detail Report adds.
[AC, AD, AP, DC, EH, EP, FM, FN, FP, FS, FT, GF, HD, HS, HT, IR, LE, LF, MA, MN, MO, MR, NO, PC, PD, PE, PL, PP, RT, TD, TE, TL, TS, UE, UN, WM]
