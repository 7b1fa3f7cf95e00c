title: Firms
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2*), FIRM_NAME:C(40*), HELP_FLAG:C(1), BATCH_ENTRY:C(1), RESERVED_STR:C(14*)
