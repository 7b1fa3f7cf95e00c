# Receivables, payables and the check register.
extends: ledger.yaml

codes:
  register row: { check: C, deposit: D }
  item type: { invoice: I, credit: C }
  voucher type:
    voucher: [voucher, invoice, ""]
    credit: [credit, cr memo, credit mem]
    cash: [cash, manual chk, manual]

files:
  customers:
    title: Customers
    match: BKARCUST
    <<: &module { optional: true, sharedPrefix: true }
    assumes: the names of its totals
    fields:
      COMMENTS1: &free-text { sensitive: card-numbers }
    values:
      owed: OUTINV - abs(sum(optional(OUT.CREDIT)))
      # What Timeslips sends adds to this customer's totals, and makes no open item.
      isSummary: CUSTCODE = 'TIMESLIPS'
      year: &latest-year year(lookup('last posting'))
    skip:
      - { when: CUSTCODE = 'DEFAULT', reason: &template it is the template for new records }
      - { when: blank(CUSTCODE), reason: it is blank }
    rows:
      customer:
        table: parties
        set: { ledger: receivables }
        columns:
          party: CUSTCODE
          name: CUSTNAME
          <<: &whereabouts
            contact: optional(CONTACT)
            address: >-
              join(', ', optional(ADD1), optional(ADD2), optional(CITY), optional(STATE),
              optional(ZIP))
            phone: optional(TELEPHONE)
      balance:
        table: party_balances
        requires: [OUTINV]
        set: { ledger: receivables }
        columns: { party: CUSTCODE, amount: sum(owed) }
      summary:
        table: open_items
        requires: [OUTINV]
        when: isSummary and sum(owed) != 0 and not blank(year)
        set: { ledger: receivables, type: summary, document: TIMESLIPS }
        columns: { party: CUSTCODE, date: lookup('last posting'), amount: owed, open: owed }
      credits:
        table: stated_totals
        requires: [OUT.CREDIT]
        when: not isSummary
        set: { owner: customer, figure: credits }
        columns: { code: CUSTCODE, amount: abs(sum(OUT.CREDIT)) }
      sales:
        table: stated_totals
        requires: [GROSS.YTD]
        when: not isSummary and not blank(year)
        set: { owner: customer, figure: sales }
        columns:
          code: CUSTCODE
          <<: &this-year { first_day: "makeDate(year, 1, 1)", last_day: "makeDate(year, 12, 31)" }
          amount: sum(GROSS.YTD)
      monthly sales:
        table: stated_totals
        each: 12
        requires: [GROSS.MTH]
        when: sum(GROSS.MTH[$n]) != 0 and not isSummary and not blank(year)
        set: { owner: customer, figure: monthly sales }
        columns:
          code: CUSTCODE
          first_day: makeDate(year, $n, 1)
          last_day: monthEnd(year, $n)
          amount: GROSS.MTH[$n]

  vendors:
    title: Vendors
    match: BKAPVEND
    <<: *module
    values: { year: *latest-year }
    skip:
      - { when: VENDCODE = 'DEFAULT', reason: *template }
      - { when: blank(VENDCODE), reason: it is blank }
    lookups:
      # The register has only the start of a payee's name.
      vendor named: { key: ["left(VENDNAME, 25)"], value: VENDCODE }
    rows:
      vendor:
        table: parties
        set: { ledger: payables }
        columns: { party: VENDCODE, name: VENDNAME, <<: *whereabouts }
      balance:
        table: party_balances
        requires: [OUTINV]
        set: { ledger: payables }
        columns: { party: VENDCODE, amount: sum(OUTINV) - abs(sum(optional(OUT.CREDIT))) }
      credits:
        table: stated_totals
        requires: [OUT.CREDIT]
        set: { owner: vendor, figure: credits }
        columns: { code: VENDCODE, amount: abs(sum(OUT.CREDIT)) }
      purchases:
        table: stated_totals
        requires: [PURCH.YTD]
        when: not blank(year)
        set: { owner: vendor, figure: purchases }
        columns: { code: VENDCODE, <<: *this-year, amount: sum(PURCH.YTD) }

  vendor addresses:
    title: Vendor addresses
    match: BKAPADDR
    <<: *module
    layout: ../bkapaddr.yaml
    skip:
      - { when: CODE = 'DEFAULT', reason: *template }
    rows:
      address:
        table: party_addresses
        set: { ledger: payables }
        columns:
          party: CODE
          name: NAME
          address: join(', ', ADD1, ADD2, CITY, STATE, ZIP, CNTRY)
          description: COM

  receivables:
    title: Open receivables
    match: BKARINVT
    <<: &items
      <<: *module
      assumes: that a credit has the type C, and the name of its date
      fields: { DESC: *free-text }
      values:
        sign: if(optional(TYPE) = 'C' and AMT > 0, -1, 1)
    lookups:
      has receivables: { value: "'yes'" }
    rows:
      item:
        table: open_items
        set: { ledger: receivables }
        columns: &item
          party: CODE
          document: first(NUM, 'none')
          type: code('item type', optional(TYPE), optional(TYPE))
          date: DATE
          due: optional(DUEDT)
          amount: AMT * sign
          open: sum(AMTRM) * sign
          description: optional(DESC)

  payables:
    title: Open payables
    match: BKAPINVT
    <<: *items
    assumes: that it is like the file of open receivables
    lookups:
      has payables: { value: "'yes'" }
    rows:
      item: { table: open_items, set: { ledger: payables }, columns: *item }

  checks:
    title: Check history
    match: BKAPCHKH
    <<: &payments
      <<: *module
      assumes: the names of its discount and its mark for a void
      values:
        isVoid: optional(TYPE) = 'V'
        part: choose($n, 'cash', 'paid', 'discount')
        partAmount: choose($n, AMTPD, AMTPD, optional(DISC))
    rows:
      # A void leaves the invoice paid, and makes a new one.
      application:
        table: applications
        set: { ledger: payables }
        columns: &application
          party: VNDCOD
          document: first(INVNUM, 'none')
          type: if(isVoid, 'void', 'payment')
          date: CHKDTE
          reference: NUM
          amount: sum(AMTPD)
          discount: optional(DISC)
      posting:
        <<: &payment-part
          table: document_parts
          each: 3
          when: not isVoid and sum(partAmount) != 0
          columns:
            document: NUM
            reference: if(part = 'cash', NUM, INVNUM)
            part: part
            party: VNDCOD
            date: CHKDTE
            amount: partAmount
        set: { type: check }

  receipts:
    title: Receipt history
    match: BKARCHKH
    <<: *payments
    assumes: that it is like the check history
    rows:
      application: { table: applications, set: { ledger: receivables }, columns: *application }
      posting: { <<: *payment-part, set: { type: receipt } }

  vendor vouchers:
    title: Vendor vouchers
    match: BKAPINVL
    <<: *module
    assumes: the names of its distributions, and the words for its types
    values:
      kind: &voucher-kind code('voucher type', optional(TYPED))
      type: if(kind = 'cash', 'manual check', 'vendor voucher')
      distributed: if(DC[$n] = 'C', -DAMT[$n], DAMT[$n])
    rows: &voucher-rows
      total:
        table: document_parts
        set: { part: total }
        columns:
          <<: &voucher { type: type, document: NUM, reference: NUM, party: CODE, date: DATE }
          description: optional(DESC)
          amount: if(kind = 'credit', -abs(TAMT), TAMT)
      distribution:
        table: document_parts
        each: 10
        when: sum(DAMT[$n]) != 0
        set: { part: distribution }
        columns:
          <<: *voucher
          account: join('-', GLACT[$n], optional(GLDPT[$n]))
          amount: distributed

  customer vouchers:
    title: Customer vouchers
    match: BKARINVV
    <<: *module
    assumes: that it is like the file of vendor vouchers
    values:
      kind: *voucher-kind
      type: if(kind = 'cash', 'cash voucher', 'customer voucher')
      distributed: if(DC[$n] = 'D', -DAMT[$n], DAMT[$n])
    rows: *voucher-rows

  register:
    title: Check register
    match: BKGLCHK
    <<: *module
    assumes: the names of its fields
    fields: { NAME: *free-text }
    values:
      type: code('register row', TYPE)
    rows:
      row:
        table: register_rows
        columns:
          bank: unpad(CHKACT)
          date: DATE
          number: NUM
          type: type
          amount: if(type = 'check', -AMT, AMT)
          status: if(optional(FLAG) in (null, 'N'), 'outstanding', 'cleared')
          description: NAME
          party: if(type = 'check', lookup('vendor named', left(NAME, 25)), null)
      transfer number:
        table: derived_figures
        when: upper(NAME) = 'FUNDS TRANSFER' and not blank(NUM)
        set:
          kind: serial
          figure: the number
          basis: its date as YYMMDD
          caveat: The manual's own sample of 1991 numbers a transfer another way.
        columns:
          owner: "'Transfer of ' & DATE & ' in bank ' & unpad(CHKACT)"
          stated: NUM
          derived: number(right(year(DATE), 2)) * 10000 + month(DATE) * 100 + day(DATE)
      # It is given here since, without the register, it could not be compared with the ledger.
      opening:
        table: bank_accounts
        each: 9
        when: not blank(lookup('reconciled balance', $n))
        columns: { bank: $n, opening: "lookup('reconciled balance', $n)" }
