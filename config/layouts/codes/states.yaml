# Every state, territory and province code that any of the formats allows.
# prettier-ignore
[
  # The states and the District of Columbia
  AK, AL, AR, AZ, CA, CO, CT, DC, DE, FL, GA, HI, IA, ID, IL, IN, KS, KY, LA, MA, MD, ME, MI, MN, MO, MS,
  MT, NC, ND, NE, NH, NJ, NM, NV, NY, OH, OK, OR, PA, RI, SC, SD, TN, TX, UT, VA, VT, WA, WI, WV, WY,
  # Territories and freely associated states, with the former CM and TT
  AS, CM, FM, GU, MH, MP, PR, PW, TT, VI,
  # Military mail
  AA, AE, AP,
  # Canadian provinces and territories, with the former NF and PQ
  AB, BC, MB, NB, NF, NL, NS, NT, NU, ON, PE, PQ, QC, SK, YT,
  # Canada, Mexico and any other foreign country
  CN, MX, FC,
]
