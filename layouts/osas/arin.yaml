title: Open receivables
evidence: assumed
basis: >-
  the manual for OSAS 6.1 gives the first field, and keys that suggest dates in fields 3 and 7;
  the rest is a guess
template: >-
  CUST:C(6), INVOICE_NO:C(8), TYPE:C(1), SEQ:C(6*), STATUS:C(1), DIST:C(2), CHECK_NO:C(8*),
  INVOICE_DATE:N(7*), AMOUNT:N(14*), DISCOUNT:N(14*), DISCOUNT_DATE:N(7*), DUE_DATE:N(7*)
