title: Accounts
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), GL_ACCOUNT:C(10*), GL_ACCT_DESC:C(35), GL_ACCT_TYPE:C(1), DETAIL_FLAG:C(1),
  RESERVED_STR:C(3*)
