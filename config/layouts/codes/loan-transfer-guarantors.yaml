# Guarantor codes, from the Loan Transfer File Layout's Table 3.
[AR, CA, CO, CT, FL, GA, GL, IA, IL, KY, LA, MA, ME, MI, MO, MT, NC, ND, NE, NH, NJ, NM, NY, OK, OR, PA, RI, SC, SD, TG, TN, TX, UH, US, VT, WA]
