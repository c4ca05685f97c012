# Deferment types, from the NSLDS Lender Manifest's Table E.
[AC, AP, EH, FT, GF, HT, IR, NO, PC, PL, PP, RT, TD, TE, TS, UE, UN, WM]
