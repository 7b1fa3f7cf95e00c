title: Customers
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), CUSTOMER_NBR:C(6*), CUST_NAME:C(30), ADDR_LINE_1:C(24), ADDR_LINE_2:C(24),
  ADDR_LINE_3:C(24), ZIP_CODE:C(9), PHONE_NUMBER:C(10), PHONE_EXTEN:C(4), RESALE_NBR:C(20),
  ALT_SEQUENCE:C(10), OPENED_DATE:C(3), AR_SHIP_VIA:C(10), FAX_NUMBER:C(10), ADDR_LINE_4:C(24),
  ADDR_LINE_5:C(24), RETAIN_CUST:C(1), CONTACT_NAME:C(20), D_B_NUMBER:C(9), SIC_CODE:C(8),
  COUNTRY:C(24), FOB:C(15), OP_FRT_TERMS:C(2*)
