# Advanced Accounting 5.1. See docs/systems/advanced-accounting.md, which says which of the file
# and field names are known and which are assumed. Each part extends the one before it, from
# profile/ledger.yaml on, and files are read in that order.
extends: profile/printouts.yaml
system: advanced-accounting
title: Advanced Accounting
detect:
  - [journal]
  - [accounts]
  - [customers, receivables]
  - [vendors, payables]
  - [printed detail]
  - [printed balances]

# Native files, whose company is in the extension or the folder; then exports under the same name.
fileForms:
  - "{name}.B{company:1-2}"
  - "{company}/{name}.B"
  - "{name}.B"
  - "{company:1-2}/{name}.{table}"
  - "{company:1-2}/{name}.{sdf,del,syl}"
  - "{name}.{table}"
  - "{name}.{sdf,del,syl}"
ignore: ["*.{bak,bat,bin,bmp}"]

files:
  dictionary: { title: the data dictionary, match: [FILEDICT, FILELOC, FILEKEY, FILEKNUM] }

sensitive: [SSN, 1099.ID, TAX.ID, PSWD, CARD, CCARD, CARD.EXP, CC.EXP]
strayCardNumbers: true

# The detail has no entry number, and the two sides of a receipt bear different references.
balanceBy: [journal, date]
settings: { purges: separate, openings: stated }
unverifiable:
  bank.reconciliation: >-
    The system deletes what has cleared and keeps no statement, so bank.ledger compares the last
    reconciled balance and the register with the ledger.

posting:
  invoice:
    by: [party, reference, date]
    journals: [RS]
    lines:
      - { part: total, side: debit, role: receivables }
      - &sales { part: subtotal, side: credit, role: sales }
      - &tax { part: tax, side: credit, role: sales-tax }
      - &freight { part: freight, side: credit, role: freight-out }
      - &cost { part: cost, side: debit, role: cost-of-sales }
      - &stock { part: cost, side: credit, role: inventory }
  customer voucher:
    by: [party, reference, date]
    journals: [RS]
    lines:
      - { part: total, side: debit, role: receivables }
      - &earned { part: distribution, side: credit }
  cash invoice:
    by: [party, reference, date]
    journals: [CR]
    lines: [{ part: total, side: debit, role: cash }, *sales, *tax, *freight, *cost, *stock]
  cash voucher:
    by: [party, reference, date]
    journals: [CR]
    lines: [{ part: total, side: debit, role: cash }, *earned]
  # The cash bears the customer's check number, and the rest the invoice's.
  receipt:
    by: [party, reference, date]
    journals: [CR]
    lines:
      - { part: cash, side: debit, role: cash }
      - { part: paid, side: credit, role: receivables }
      - { part: discount, side: debit, role: sales-discounts }
      - { part: discount, side: credit, role: receivables }
  vendor voucher:
    by: [party, reference, date]
    journals: [RP]
    lines:
      - &spent { part: distribution, side: debit }
      - { part: total, side: credit, role: payables }
  manual check:
    by: [party, date]
    journals: [CD]
    lines: [*spent, { part: total, side: credit, role: cash }]
  check:
    by: [party, date]
    journals: [CD]
    lines:
      - { part: paid, side: debit, role: payables }
      - { part: cash, side: credit, role: cash }
      - { part: discount, side: debit, role: payables }
      - { part: discount, side: credit, role: purchase-discounts }
  # The employer's taxes are not in the pay history, so neither are the liabilities reposted.
  paycheck:
    by: [reference, date]
    journals: [PR]
    partial: true
    lines:
      - { part: gross, side: debit, role: wages }
      - { part: net, side: credit, role: cash }
