title: Receivable transactions
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), AR_TYPE:C(2), CUSTOMER_NBR:C(6), AR_INV_NBR:C(7), SEQUENCE_NUM:C(2*),
  TRANS_TYPE:C(1), TRANS_DATE:C(3), REF_CHK_NBR:C(7*), TRANS_AMT:N(7*), ADJ_DISC_AMT:N(7*)
