# What each message class carries. `yy` stands for the year in which the award year ends: 27 is 2026-27.
# A class that is not here is described by the title of its layout.
# The list comes from ED's notices of 2002 to 2024 and the manuals of student systems, so it may be incomplete,
# and some classes may be out of use. You can route a class that is not listed.

# ISIRs
IDSAyyOP: daily ISIRs, sent automatically
IDAPyyOP: daily ISIRs from applications
IGCOyyOP: ISIRs that follow the school's corrections
IGSAyyOP: pushed ISIRs
IGSGyyOP: pushed ISIRs, system-generated
ISRFyyOP: ISIRs that were requested
IGAAyyOP: ISIRs
IDREyyOP: daily ISIRs of a state's residents
IDNRyyOP: daily ISIRs of a state's non-residents
IGREyyOP: pushed ISIRs of a state's residents
IGNRyyOP: pushed ISIRs of a state's non-residents
IATXyyOP: export from the ISIR Analysis Tool

# Applications and corrections
EAPSyyIN: new applications
EAPRyyOP: errors in applications
SIGSyyIN: signatures
SIGAyyOP: errors in signatures
CORRyyIN: ISIR corrections
COREyyOP: errors in ISIR corrections

# COD: the Common Record
COMRECIN: COD Common Records for any program and year
COMRECOP: COD responses for any program and year
CRAAyyIN: COD Common Records for any program
CRAAyyOP: COD responses for any program
CRDLyyIN: COD Common Records for Direct Loans
CRDLyyOP: COD responses for Direct Loans
CRPGyyIN: COD Common Records for Pell Grants
CRPGyyOP: COD responses for Pell Grants
CRAGyyIN: COD Common Records for ACG grants
CRAGyyOP: COD responses for ACG grants
CRSGyyIN: COD Common Records for SMART grants
CRSGyyOP: COD responses for SMART grants
CRDLMYIN: COD Common Records
CRDLMYOP: COD responses
CRTESTIN: COD Common Records for testing
CRTESTOP: COD responses to tests
CRRCyyOP: COD receipts
CRCSyyOP: credit decisions on PLUS loans
CRIByyOP: informed borrower responses, now discontinued
CRPNyyOP: status of promissory notes

# COD: reports
DSDFyyOP: Direct Loan account statement by disbursement
DSLFyyOP: Direct Loan account statement by loan
DLPDyyOP: Direct Loan disbursements that are pending
PGPEyyOP: Pell Grant disbursements that are pending
THPEyyOP: TEACH Grant disbursements that are pending
PGVSyyOP: verification status of Pell Grant recipients
IGASyyOP: Iraq and Afghanistan Service Grant account statement
IGMRyyOP: Iraq and Afghanistan Service Grant multiple reporting
MPNSTAOP: status of master promissory notes
SCHMONOP: COD's monitoring report for a school

# NSLDS
TRNINFIN: requests for transfer monitoring or aid history
TRNINFOP: NSLDS's answers to TRNINFIN, with any errors
TRALRTOP: alerts from transfer monitoring
FAHEXTOP: financial aid histories
EFRXMLOP: enrollment rosters, acknowledgments and errors, as XML
EFSXMLIN: enrollment reports and corrections, as XML
ERSBFWOP: data behind enrollment statistics, fixed-width
ERSBCDOP: data behind enrollment statistics, as CSV
EXSMFFOP: exit counseling summary, fixed-width
EXSMCMOP: exit counseling summary, as CSV
EXSMFMOP: exit counseling summary, as a printed report
SCHRPFOP: a school's loan portfolio, fixed-width
SCHRPCOP: a school's loan portfolio, as CSV

# SAIG
MESSAGTB: SAIG's table of message classes, which every mailbox gets
