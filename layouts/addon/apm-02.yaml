title: Vendor history
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), VENDOR_NBR:C(6), AP_TYPE:C(2*), DIST_CODE:C(2), PAYMENT_GRP:C(2), TERMS_CODE:C(2),
  LSTINV_DATE:C(3), LSTPAY_DATE:C(3), RESERVED_STR:C(12*), GL_ACCOUNT:C(10*), OPEN_INVS:N(7*),
  OPEN_RET:N(7*), YTD_PURCH:N(7*), PYR_PURCH:N(7*), NYR_PURCH:N(7*), YTD_DISCS:N(7*),
  PRI_YR_DISCS:N(7*), NYR_DISC:N(7*), YTD_PAYMENTS:N(7*), PYR_PAYMENTS:N(7*), NYR_PAYMENTS:N(7*),
  CUR_CAL_PMTS:N(7*), PRI_CAL_PMT:N(7*), NXT_CYR_PMTS:N(7*)
