title: Receivable invoices
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), AR_TYPE:C(2), CUSTOMER_NBR:C(6), AR_INV_NBR:C(7), SEQUENCE_00:C(2),
  DIST_CODE:C(2), TERMS_CODE:C(2), INVOICE_DATE:C(3), INV_DUE_DATE:C(3), DISC_DATE:C(3),
  INVOICE_TYPE:C(1), RESERVED_STR:C(6), DATES_CHG:C(1), JOB_NUMBER:C(10*), INVOICE_AMT:N(7*),
  DISC_ALLOWED:N(7*)
