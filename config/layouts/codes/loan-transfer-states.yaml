# State codes, from the Loan Transfer File Layout's Table 6. CM and TT are not postal codes.
# prettier-ignore
[
  AA, AE, AK, AL, AP, AR, AS, AZ, CA, CM, CO, CT, DC, DE, FL, GA, GU, HI, IA, ID,
  IL, IN, KS, KY, LA, MA, MD, ME, MI, MN, MO, MS, MT, NC, ND, NE, NH, NJ, NM, NV,
  NY, OH, OK, OR, PA, PR, RI, SC, SD, TN, TT, TX, UT, VA, VI, VT, WA, WI, WV, WY,
]
