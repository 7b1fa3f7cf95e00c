# Addon 6, a BBx accounting product. See docs/systems/addon.md.
# BBx reads a number that was never written as zero, so amounts go through sum().
system: addon
title: Addon
detect: [[accounts, balances], [accounts, journal], [customers, invoices], [vendors, bills]]
sensitive: [FEDERAL_ID]

codes:
  account type: { asset: A, liability: L, equity: C, income: I, expense: E }
  # GLM-02 has a record of actuals and one of the budget for each of three years.
  years from now: { "0": ["0", "1"], "-1": ["2", "3"], "1": ["4", "5"] }
  basis: { actual: ["0", "2", "4"], budget: ["1", "3", "5"] }
  invoice type: { invoice: I, finance charge: F }
  receivable transaction: { payment: C, adjustment: A }
  payable transaction: { payment: [C, M], adjustment: A, reversal: R }

files:
  parameters:
    title: Parameters
    match: SYS-01
    layout: sys-01.yaml
    company: FIRM_ID
    otherwise: it is a parameter that the books do not depend on
    lookups:
      current year: { type: calendar, value: fullYear(CURRENT_YEAR), kind: number }
    rows:
      earnings:
        table: account_roles
        type: earnings
        when: not blank(RETAINED_EARNINGS)
        set: { role: retained-earnings }
        columns: { account: RETAINED_EARNINGS }

  receivable codes:
    title: Receivable codes
    match: ARM-10
    layout: arm-10.yaml
    company: FIRM_ID
    otherwise: it is a code that names no control account
    rows:
      control:
        table: account_roles
        set: { role: receivables }
        columns: { account: CONTROL_ACCOUNT }

  payable codes:
    title: Payable codes
    match: APM-10
    layout: apm-10.yaml
    company: FIRM_ID
    otherwise: it is a code that names no control account
    rows:
      control:
        table: account_roles
        set: { role: payables }
        columns: { account: CONTROL_ACCOUNT }

  firms:
    title: Firms
    match: SYM-06
    layout: sym-06.yaml
    company: FIRM_ID
    rows:
      firm: { table: companies, columns: { name: FIRM_NAME } }

  accounts:
    title: Accounts
    match: GLM-01
    layout: glm-01.yaml
    company: FIRM_ID
    rows:
      account:
        table: accounts
        columns:
          account: GL_ACCOUNT
          name: GL_ACCT_DESC
          type: code('account type', GL_ACCT_TYPE, null)

  balances:
    title: Account summaries
    match: GLM-02
    layout: glm-02.yaml
    company: FIRM_ID
    values:
      fiscalYear: lookup('current year') + number(code('years from now', RECORD_ID))
      basis: code('basis', RECORD_ID, null)
    skip:
      - { when: blank(basis), reason: it is a planning budget }
      - {
          when: "blank(lookup('current year'))",
          reason: "its year is unknown, since SYS-01 lacks it",
        }
    rows:
      opening:
        table: stated_balances
        set: { kind: opening }
        columns: { account: GL_ACCOUNT, year: fiscalYear, basis: basis, amount: sum(BEGIN_AMT) }
      change:
        table: stated_balances
        each: 13
        when: basis = 'actual' or PERIOD_AMT[$n] != 0
        set: { kind: change }
        columns:
          account: GL_ACCOUNT
          year: fiscalYear
          period: $n
          basis: basis
          amount: sum(PERIOD_AMT[$n])

  journal:
    title: Ledger detail
    match: GLT-06
    layout: glt-06.yaml
    company: FIRM_ID
    fields: &line-fields
      TRNS_DATE: { date: letter-decade }
    rows:
      line:
        table: journal_lines
        columns: &line
          journal: JOURNAL_ID
          entry: GL_ADT_NBR
          date: TRNS_DATE
          year: fullYear(POSTING_YEAR)
          period: POSTING_PER
          account: GL_ACCOUNT
          amount: sum(TRANS_AMT)
          reference: join(' ', REFERENCE[1], REFERENCE[2], REFERENCE[3])
          description: DESCRIPTION

  unposted:
    title: Daily detail, not yet posted
    match: GLT-04
    layout: glt-04.yaml
    company: FIRM_ID
    fields: *line-fields
    rows:
      line: { table: unposted_lines, columns: *line }

  customers:
    title: Customers
    match: ARM-01
    layout: arm-01.yaml
    company: FIRM_ID
    rows:
      customer:
        table: parties
        set: { ledger: receivables }
        columns:
          party: CUSTOMER_NBR
          name: CUST_NAME
          contact: CONTACT_NAME
          address: join(', ', ADDR_LINE_1, ADDR_LINE_2, ADDR_LINE_3, ZIP_CODE)
          phone: PHONE_NUMBER

  customer balances:
    title: Customer details
    match: ARM-02
    layout: arm-02.yaml
    company: FIRM_ID
    rows:
      balance:
        table: party_balances
        set: { ledger: receivables }
        columns:
          party: CUSTOMER_NBR
          amount: sum(AGING_FUTURE, AGING_CUR, AGING_30, AGING_60, AGING_90, AGING_120)

  invoices:
    title: Receivable invoices
    match: ART-01
    layout: art-01.yaml
    company: FIRM_ID
    fields: &invoice-dates
      INVOICE_DATE: { date: ymd-plus-32 }
      INV_DUE_DATE: { date: ymd-plus-32 }
    rows:
      invoice:
        table: open_items
        set: { ledger: receivables }
        columns:
          party: CUSTOMER_NBR
          document: AR_INV_NBR
          type: code('invoice type', INVOICE_TYPE, INVOICE_TYPE)
          date: INVOICE_DATE
          due: INV_DUE_DATE
          amount: sum(INVOICE_AMT)

  receipts:
    title: Receivable transactions
    match: ART-11
    layout: art-11.yaml
    company: FIRM_ID
    fields: &transaction-dates
      TRANS_DATE: { date: ymd-plus-32 }
    rows:
      receipt:
        table: applications
        set: { ledger: receivables }
        columns:
          party: CUSTOMER_NBR
          document: AR_INV_NBR
          type: code('receivable transaction', TRANS_TYPE, TRANS_TYPE)
          date: TRANS_DATE
          reference: REF_CHK_NBR
          amount: -sum(TRANS_AMT)
          discount: -ADJ_DISC_AMT

  vendors:
    title: Vendors
    match: APM-01
    layout: apm-01.yaml
    company: FIRM_ID
    rows:
      vendor:
        table: parties
        set: { ledger: payables }
        columns:
          party: VENDOR_NBR
          name: VENDOR_NAME
          contact: CONTACT_NAME
          address: join(', ', ADDR_LINE_1, ADDR_LINE_2, ADDR_LINE_3, ZIP_CODE)
          phone: PHONE_NUMBER

  vendor balances:
    title: Vendor history
    match: APM-02
    layout: apm-02.yaml
    company: FIRM_ID
    rows:
      balance:
        table: party_balances
        set: { ledger: payables }
        columns: { party: VENDOR_NBR, amount: sum(OPEN_INVS) }

  bills:
    title: Payable invoices
    match: APT-01
    layout: apt-01.yaml
    company: FIRM_ID
    fields: *invoice-dates
    rows:
      bill:
        table: open_items
        set: { ledger: payables, type: invoice }
        columns:
          party: VENDOR_NBR
          document: AP_INV_NBR
          date: INVOICE_DATE
          due: INV_DUE_DATE
          amount: sum(INVOICE_AMT)
          description: AP_INV_MEMO

  payments:
    title: Payable transactions
    match: APT-11
    layout: apt-11.yaml
    company: FIRM_ID
    fields: *transaction-dates
    rows:
      payment:
        table: applications
        set: { ledger: payables }
        columns:
          party: VENDOR_NBR
          document: AP_INV_NBR
          type: code('payable transaction', TRANS_TYPE, TRANS_TYPE)
          date: TRANS_DATE
          reference: TRANS_REF
          amount: -sum(TRANS_AMT)
          discount: -TRANS_DISC
