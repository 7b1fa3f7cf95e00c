title: Data Pro's import file of cleared entries
evidence: documented
basis: The default map, CR0106.MAP, in the manual of Check Reconciliation 7.3.
container:
  type: datapro
  length: 30
  columns:
    - { offset: 0, length: 5 }
    - { offset: 5, length: 10 }
    - { offset: 15, length: 15, isAmount: true }
fields:
  - { name: "Account #", column: 1 }
  - { name: "Check #", column: 2 }
  - { name: Amount, column: 3, type: number, decimalMark: ".", blank: zero }
