title: Customers
evidence: documented
basis: >-
  a record printed in the vendor's manual for OSAS 6.11, which stops at field 40; what the
  balances mean is inferred from their names
recordLength: 1152
template: >-
  CUST:C(6*), NAME:C(30*), ADD1:C(30), ADD2:C(30), ADD3:C(30), CITY:C(15), ST:C(3), ZIP:C(12),
  CTRY:C(2), ATTN:C(25), CONT:C(25*), PHONE:C(20), FAX:C(20*), GCOD:C(1), SCOD:C(1), DIST:C(2),
  ACTP:C(1), FCHG:C(1), HLD:C(1), PSHP:C(1), AUCR:C(1), CLS:C(6), TCOD:C(6), CUSLV:C(6),
  FCCODE:C(2*), SREP1:C(3), SREP2:C(3), TER:C(6*), NFIN:N(14*), UPFIN:N(14*), CDUE:N(14*),
  BAL1:N(14*), BAL2:N(14*), BAL3:N(14*), BAL4:N(14*), UNAP:N(14*), SLSP:N(14*), SLSQ:N(14*),
  SLSY:N(14*), SLSL:N(14*), PFTP:N(14*), PFTQ:N(14*), PFTY:N(14*), PFTL:N(14*), INVP:N(6*),
  INVQ:N(6*), INVY:N(6*), INVL:N(6*), FMTP:N(14*), FMTQ:N(14*), FMTY:N(14*), FMTL:N(14*),
  DSCP:N(14*), DSCQ:N(14*), DSCY:N(14*), DSCL:N(14*), DAYP:N(9*), DAYQ:N(9*), DAYY:N(9*),
  DAYL:N(9*), NPYP:N(6*), NPYQ:N(6*)
fields:
  # The customer's card number is somewhere in the rest of the record.
  - { name: REST, sensitive: card-numbers }
