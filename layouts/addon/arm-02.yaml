title: Customer details
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), CUSTOMER_NBR:C(6), AR_TYPE:C(2*), SLSPSN_CODE:C(3), TERMS_CODE:C(2),
  DISC_CODE:C(2), DIST_CODE:C(2), FINANCE_CHG:C(1), SA_FLAG:C(1), RESERVED_STR:C(2),
  LSTINV_DATE:C(3), LSTPAY_DATE:C(3), STATEMENTS:C(1), TERRITORY:C(3), PRICING_CODE:C(4),
  LABEL_CODE:C(2), MESSAGE_CODE:C(2), TAX_CODE:C(2), CUST_TYPE:C(3), RESERVED_STR_2:C(1),
  INV_HIST_FLG:C(1), CRED_HOLD:C(1), RESERVED_STR_3:C(25*), AGING_FUTURE:N(7*), AGING_CUR:N(7*),
  AGING_30:N(7*), AGING_60:N(7*), AGING_90:N(7*), AGING_120:N(7*), CREDIT_LIMIT:N(7*),
  RESERVED_NUM[4]:N(1*)
