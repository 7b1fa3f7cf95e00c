title: Payable invoices
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), AP_TYPE:C(2), VENDOR_NBR:C(6), AP_INV_NBR:C(10), SEQUENCE_00:C(2), DIST_CODE:C(2),
  PAYMENT_GRP:C(2), TERMS_CODE:C(2), INVOICE_DATE:C(3), ACCTING_DATE:C(3), INV_DUE_DATE:C(3),
  DISC_DATE:C(3), REFERENCE:C(10), AP_INV_MEMO:C(16), HOLD_FLAG:C(1), MC_INV_FLAG:C(1),
  MC_INV_ADJ:C(1), MC_INV_REV:C(1), RESERVED_STR:C(1*), INVOICE_AMT:N(7*), DISCOUNT_AMT:N(7*),
  RETENTION:N(7*)
