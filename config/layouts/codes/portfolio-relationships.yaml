# A reference's relationship in the Loan Portfolio Detail Report, which prints mixed case and asks for upper case.
[EMPLOYER, FRIEND, GUARDIAN, OTHER, PARENT, RELATIVE, SIBLING, Employer, Friend, Guardian, Other, Parent, Relative, Sibling]
