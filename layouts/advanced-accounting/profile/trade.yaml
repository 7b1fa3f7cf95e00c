# Sales orders, sales tax, purchase orders, inventory and bills of materials.
extends: parties.yaml

codes:
  stock type: { stocked: R, not stocked: N, assembled: [A, F] }

files:
  terms:
    title: Terms of payment
    match: BKSYTERM
    <<: &module { optional: true, sharedPrefix: true }
    lookups:
      terms type: { key: [DESC], value: TYP }

  invoices:
    title: Invoice history
    match: BKARHINV
    <<: &sale { <<: *module, assumes: the names of its amounts }
    values:
      termsType: first(lookup('terms type', optional(TERMD)), upper(optional(TERMD)))
      partAmount: choose($n, TOTAL, SUBTOT, TAXAMT, optional(FRGHT), optional(COGS))
    rows:
      document:
        table: trade_documents
        set: { kind: invoice }
        columns: &sale-columns
          document: NUM
          date: INVDTE
          party: CUSCOD
          name: optional(CUSNME)
          salesperson: optional(SLSP)
          terms: optional(TERMD)
          subtotal: optional(SUBTOT)
          tax: optional(TAXAMT)
          freight: optional(FRGHT)
          total: sum(TOTAL)
      posting:
        table: document_parts
        each: 5
        requires: [SUBTOT, TAXAMT]
        when: sum(partAmount) != 0
        columns:
          type: if(termsType in ('C', 'CASH'), 'cash invoice', 'invoice')
          document: NUM
          reference: NUM
          party: CUSCOD
          date: INVDTE
          part: choose($n, 'total', 'subtotal', 'tax', 'freight', 'cost')
          amount: partAmount

  sales orders:
    title: Open sales orders
    match: BKARINV
    <<: *sale
    rows:
      document:
        table: trade_documents
        set: { kind: sales order }
        columns: &order-columns { <<: *sale-columns, document: SONUM, date: ORDDTE }

  recurring orders:
    title: Recurring sales orders
    match: BKARRINV
    <<: *sale
    rows:
      document: { table: trade_documents, set: { kind: recurring order }, columns: *order-columns }

  invoice lines:
    title: Lines of the invoice history
    match: BKARHIVL
    <<: &sale-line
      <<: *module
      assumes: the names of its price, discount and backorder
      # The system copies card numbers into message lines.
      fields: &message { PDESC: { sensitive: card-numbers }, MSG: { sensitive: card-numbers } }
    rows:
      line:
        table: trade_lines
        set: { kind: invoice }
        columns: &line
          document: INVNM
          item: PCODE
          description: first(optional(PDESC), optional(MSG))
          location: optional(LOC)
          quantity: PQTY
          backordered: optional(UBO)
          price: optional(PPRCE)
          discount: optional(PDISC)
          amount: PEXT
          cost: optional(PCOGS)

  sales order lines:
    title: Lines of open sales orders
    match: BKARINVL
    <<: *sale-line
    rows:
      line: { table: trade_lines, set: { kind: sales order }, columns: *line }

  recurring order lines:
    title: Lines of recurring sales orders
    match: BKARRIVL
    <<: *sale-line
    rows:
      line: { table: trade_lines, set: { kind: recurring order }, columns: *line }

  tax authorities:
    title: Sales tax authorities
    match: BKICTAX
    <<: *module
    assumes: the names of its fields
    values:
      account: join('-', GLACT[$n], optional(GLDPT[$n]))
    skip:
      - { when: CODE = 'DEFAULT', reason: &template it is the template for new records }
    otherwise: it has no district
    rows:
      district:
        table: tax_districts
        each: 3
        when: not blank(ID[$n]) or sum(OUTSTD[$n]) != 0
        columns:
          authority: CODE
          district: first(ID[$n], $n)
          rate: optional(RATE[$n])
          vendor: optional(VENDOR[$n])
          account: account
          collected: optional(COLLECT[$n])
          transferred: optional(XFER[$n])
          outstanding: sum(OUTSTD[$n])
      role:
        table: account_roles
        each: 3
        when: not blank(GLACT[$n])
        set: { role: sales-tax }
        columns: { account: account }
      rate:
        table: derived_figures
        each: 3
        requires: [TAXABLE, RATE, COLLECT]
        when: not blank(ID[$n]) and not blank(TAXABLE) and not blank(RATE[$n])
        set:
          figure: the tax collected
          basis: taxable sales times the rate
          caveat: A rate that has changed has this effect.
        columns:
          owner: "'Tax ' & ID[$n] & ' of ' & CODE"
          stated: sum(COLLECT[$n])
          derived: round(TAXABLE * RATE[$n] / 100, 2)
          # Each sale is rounded by itself.
          rounding: round(0.05 + abs(sum(COLLECT[$n])) / 1000, 2)

  purchase orders:
    title: Open purchase orders
    match: BKAPPO
    <<: *module
    rows:
      document:
        table: trade_documents
        set: { kind: purchase order }
        columns: &purchase-columns
          document: NUM
          date: ORDDTE
          party: VNDCOD
          terms: optional(TERMD)
          subtotal: SUBTOT
          tax: TAXAMT
          total: sum(TOTAL)

  purchases:
    title: Purchase order history
    match: BKAPHPO
    <<: *module
    rows:
      document: { table: trade_documents, set: { kind: purchase }, columns: *purchase-columns }

  purchase order lines:
    title: Lines of open purchase orders
    match: BKAPPOL
    <<: &purchase-line
      <<: *module
      assumes: the names of the quantities received and invoiced
      fields: *message
    rows:
      line:
        table: trade_lines
        set: { kind: purchase order }
        columns: &purchase-line-columns
          document: PONM
          item: PCODE
          description: optional(PDESC)
          quantity: PQTY
          received: optional(RQTY)
          invoiced: optional(IQTY)
          price: PPRCE
          discount: optional(PDISC)
          amount: PEXT

  purchase lines:
    title: Lines of the purchase order history
    match: BKAPHPOL
    <<: *purchase-line
    rows:
      line: { table: trade_lines, set: { kind: purchase }, columns: *purchase-line-columns }

  items:
    title: Inventory items
    match: BKICMSTR
    <<: *module
    assumes: the names of its fields
    values:
      year: year(lookup('last posting'))
      role: &item-role choose($n, 'sales', 'sales', 'cost-of-sales', 'inventory')
      roleAccount: &item-account >-
        choose($n, join('-', optional(GLS), optional(DPTS)),
        join('-', optional(GLSNT), optional(DPTNT)), join('-', optional(GLC), optional(DPTC)),
        join('-', optional(GLA), optional(DPTA)))
    skip:
      - { when: CODE = 'DEFAULT', reason: *template }
      - { when: blank(CODE), reason: it is blank }
    lookups:
      has items: { value: "'yes'" }
    rows:
      item:
        table: items
        columns:
          item: CODE
          name: optional(DESC)
          type: code('stock type', TYPE)
          unit: optional(UM)
          category: optional(CAT)
          price: optional(PRICE)
          last_cost: optional(LSTC)
          cost: AVGC
          <<: &units
            on_hand: UOH
            committed: optional(UOSO)
            backordered: optional(UBO)
            on_purchase: optional(UOO)
      # What is not stocked is charged to an expense, in place of an inventory account.
      role:
        table: account_roles
        each: 4
        when: not blank(roleAccount) and not (TYPE = 'N' and role = 'inventory')
        columns: &role-columns { role: role, account: roleAccount }
      monthly sales:
        table: stated_totals
        each: 12
        requires: [GROSS.MTH]
        when: sum(GROSS.MTH[$n]) != 0 and not blank(year)
        set: { owner: item, figure: monthly sales }
        columns:
          code: CODE
          first_day: makeDate(year, $n, 1)
          last_day: monthEnd(year, $n)
          amount: GROSS.MTH[$n]

  locations:
    title: Inventory locations
    match: BKICLOC
    <<: *module
    assumes: the names of its fields
    values: { role: *item-role, roleAccount: *item-account }
    skip:
      - { when: PROD = 'DEFAULT', reason: *template }
    rows:
      location:
        table: item_locations
        columns:
          item: PROD
          location: optional(CODE)
          <<: *units
          account: join('-', optional(GLA), optional(DPTA))
      # Without the items, the accounts of what is not stocked would be missing from each role.
      role:
        table: account_roles
        each: 4
        when: not blank(roleAccount) and not blank(lookup('has items'))
        columns: *role-columns

  bills of materials:
    title: Bills of materials
    match: BKBMMSTR
    <<: *module
    assumes: the names of its fields
    rows:
      line:
        table: item_components
        columns: { item: PARENT, component: COMPONENT, quantity: QTY, description: optional(MSG) }
