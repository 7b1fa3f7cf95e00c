# Point of sale and job cost.
extends: payroll.yaml

codes:
  ticket kind:
    sale: [S, ""]
    refund: R
    void: V
    layaway: L
    layaway payment: P
    cash in: I
    cash out: O
  job transaction:
    labor: L
    material: M
    subcontract: S
    other: O
    billing: B
    receipt: R
    price change: P

files:
  tickets:
    title: Point of sale tickets
    match: BKPOSSLS
    <<: &module { optional: true, sharedPrefix: true, assumes: the names of its fields }
    values:
      status: &status >-
        if(not has(POSTED) or code('yes or no', optional(POSTED)) = 'yes', 'posted', 'unposted')
    rows:
      ticket:
        table: tickets
        columns:
          till: optional(REG)
          ticket: TICKET
          document: INVNM
          kind: code('ticket kind', TYPE)
          status: status
          date: DATE
          clerk: optional(CLRK)
          party: optional(CUSCOD)
          subtotal: optional(SUBTOT)
          discount: optional(DISC)
          tax: optional(TAX)
          total: sum(TOTAL)

  ticket lines:
    title: Lines of point of sale tickets
    match: BKPOSSLL
    <<: *module
    fields: { PDESC: &free-text { sensitive: card-numbers } }
    rows:
      line:
        table: trade_lines
        set: { kind: ticket }
        columns:
          document: INVNM
          item: PCODE
          description: optional(PDESC)
          quantity: PQTY
          price: optional(PPRCE)
          discount: optional(PDISC)
          amount: PEXT

  ticket payments:
    title: Point of sale payments
    match: BKPOSSLP
    <<: *module
    rows:
      payment:
        table: ticket_payments
        columns:
          document: INVNM
          method: TYPE
          # Change is the one code in lower case.
          amount: if(TYPE = 'cbk', -abs(AMT), AMT)

  till counts:
    title: Register settlements
    match: BKPOSBAL
    <<: *module
    rows:
      count:
        table: till_counts
        columns:
          till: optional(REG)
          date: DATE
          clerk: optional(CLRK)
          opening: sum(BEGIN)
          received: sum(RECVD)
          counted: sum(CLOSE)
          over_short: sum(OVSHRT)

  jobs:
    title: Jobs
    match: BKJCMSTR
    <<: *module
    rows:
      job:
        table: jobs
        columns:
          job: CODE
          name: optional(DESC)
          party: optional(CUSCOD)
          date: optional(START)
          estimate: optional(ESTPRC)
          price: optional(PRICE)
          costs: optional(COSTS)
          billed: optional(BILLED)
          received: optional(RECVD)

  job estimates:
    title: Job estimates
    match: BKJCEST
    <<: *module
    rows:
      estimate:
        table: job_estimates
        columns:
          job: JOB
          cost_code: COSTCD
          labor: LABOR
          material: MATL
          subcontract: SUB
          other: OTHER
          burden: BURDEN
          overhead: OVHD
          markup: MARKUP
          complete: optional(PCTCMP)

  job transactions:
    title: Job transactions
    match: BKJCTRAN
    <<: *module
    fields: { DESC: *free-text }
    values: { status: *status }
    rows:
      transaction:
        table: job_transactions
        columns:
          job: JOB
          cost_code: optional(COSTCD)
          date: DATE
          type: code('job transaction', TYPE)
          status: status
          description: optional(DESC)
          amount: sum(AMT)

  time cards:
    title: Time cards
    match: BKJCTIME
    <<: *module
    rows:
      card:
        table: labor_entries
        columns:
          employee: EMPNUM
          date: DATE
          job: optional(JOB)
          cost_code: optional(COSTCD)
          hours: HOURS
          rate: RATE
          pay: round(HOURS * RATE, 2)
