# Statuses of loans that a lender holds, from the NSLDS Lender Manifest's Table D.
[CA, DA, FB, IA, IG, IM, PF, PN, RF, RP, UA, UB, UC, UD]
