# Loan statuses of Loan Verification Certificates.
[AV, BA, DE, DI, DN, DS, FB, GR, IS, ND, OT, PF, RP, TD, TR]
