title: Bank accounts
evidence: assumed
basis: >-
  the manual for OSAS 6.1 gives the order of text and numbers in BRBA; their widths and meanings
  are a guess
template: >-
  BANK_ID:C(6*), DESCRIPTION:C(30*), ADDRESS:C(120*), GL_ACCOUNT:C(12), ACCOUNT_NO:C(20*),
  GL_BALANCE:N(14*), STATEMENT_BAL:N(14*), STATEMENT_DATE:N(7*), ACCOUNT_TYPE:C(1*)
fields:
  - { name: REST, sensitive: card-numbers }
