title: Payable transactions
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), AP_TYPE:C(2), VENDOR_NBR:C(6), AP_INV_NBR:C(10), SEQUENCE_NUM:C(2*),
  TRANS_TYPE:C(1), TRANS_DATE:C(3), TRANS_REF:C(7*), TRANS_AMT:N(7*), TRANS_DISC:N(7*),
  TRANS_RET:N(7*)
