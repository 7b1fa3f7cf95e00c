title: Account summaries
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), GL_ACCOUNT:C(10), RECORD_ID:C(1*), BEGIN_AMT:N(7*), PERIOD_AMT[13]:N(7*),
  BEGIN_UNITS:N(7*), PERIOD_UNITS[13]:N(7*)
