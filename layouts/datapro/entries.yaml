title: Data Pro's import file of check entries
evidence: documented
basis: The default map, CR0415.MAP, in the manual of Check Reconciliation 7.3.
container:
  type: datapro
  length: 75
  columns:
    - { offset: 0, length: 5 }
    - { offset: 5, length: 10 }
    - { offset: 15, length: 6 }
    - { offset: 21, length: 2 }
    - { offset: 23, length: 2 }
    - { offset: 25, length: 30 }
    - { offset: 55, length: 5 }
    - { offset: 60, length: 15, isAmount: true }
fields:
  - { name: "Account #", column: 1 }
  - { name: "Check #", column: 2 }
  - { name: Date, column: 3, date: MMDDYY }
  - { name: Type, column: 4, type: number, decimalMark: ".", blank: zero }
  - { name: Origin, column: 5, type: number, decimalMark: ".", blank: zero }
  - { name: Description, column: 6 }
  - { name: "Trans #", column: 7 }
  - { name: Amount, column: 8, type: number, decimalMark: ".", blank: zero }
