# Postscreening reason codes, from NSLDS Newsletter Number 3.
[01, 02, 03, 04, 05, 06, 07, 08, 09, 10, 99]
