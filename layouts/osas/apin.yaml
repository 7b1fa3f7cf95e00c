title: Open payables
evidence: assumed
basis: no layout is published; this one is modelled on the open receivables
template: >-
  VENDOR_ID:C(6), INVOICE_NO:C(8), TYPE:C(1), SEQ:C(6*), STATUS:C(1), DIST:C(2), CHECK_NO:C(8*),
  INVOICE_DATE:N(7*), GROSS_DUE:N(14*), DISCOUNT:N(14*), DISCOUNT_DATE:N(7*), DUE_DATE:N(7*)
