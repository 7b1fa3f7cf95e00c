title: Vendors
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), VENDOR_NBR:C(6*), VENDOR_NAME:C(30), ADDR_LINE_1:C(24), ADDR_LINE_2:C(24),
  ADDR_LINE_3:C(24), ZIP_CODE:C(9), PHONE_NUMBER:C(10), PHONE_EXTEN:C(4), CONTACT_NAME:C(20),
  ALT_SEQUENCE:C(10), OPENED_DATE:C(3), HOLD_FLAG:C(1), FEDERAL_ID:C(15), VEND_1099:C(1),
  VENDOR_ACCT:C(10), FAX_NUMBER:C(10), FOB:C(15), AP_SHIP_VIA:C(15), RESERVED_STR:C(20*)
