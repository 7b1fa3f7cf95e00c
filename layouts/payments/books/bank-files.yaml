# What the payment systems share: generic books, and the files that went to the bank.
extends: ../../generic/profile.yaml

codes:
  yes or no:
    "yes": [Y, "yes", "true", "1", "-1", X]
    "no": [N, "no", "false", "0"]
  bank account type:
    checking: ["", C, checking, "22", "27"]
    savings: [S, savings, "32", "37"]

files:
  banks:
    fields:
      routing: { from: [routing, routing number, transit number, sort code], optional: true }
      number: { from: [bank account number, account number], optional: true }
    rows:
      bank: { columns: { routing: routing, number: number, opening: opening } }

  achFiles:
    title: NACHA file
    match: ["*.ach", "EFF230"]
    many: true
    layout: { container: { type: nacha } }
    fields:
      account: { wholeInModel: true }
    rows:
      entry:
        table: sent_payments
        columns:
          file: $file
          created: created
          batch: batch
          description: description
          date: effective
          side: side
          purpose: purpose
          party: id
          name: name
          amount: amount
          routing: routing
          account_number: account
          account_type: account_type
          trace: trace
