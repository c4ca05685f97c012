# The Application/Loan Phase Codes of CommonLine Release 4.
# prettier-ignore
[
  AABI, AAIG, AAIL, AAIN, AAIS, ADIS, AELN, AGRJ, AINP, ALRJ, AREP, ASCH, ASGU,
  ATEL, ATRM, AWCR, AWPN, AXCP, CRED, DPRT, HOLD, PRNT, RDCT, RECA, RJCT, SERV,
]
