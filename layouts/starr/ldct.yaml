title: Labor distribution control
evidence: assumed
basis: >-
  The record size and the order of the fields on screen are the vendor's.
  Every offset, width and type is a guess.
container: { type: amos, length: 2048 }
fields:
  - { name: RECORD, type: uint, length: 2, byteOrder: little }
  - { name: CUSTOM_OPTION, type: uint, length: 2, byteOrder: little }
  - { name: LAST_BATCH, type: uint, length: 4, byteOrder: little }
  - { name: LAST_ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: LAST_DOCUMENT, type: uint, length: 4, byteOrder: little }
  - { name: ROUNDING_MINUTES, type: uint, length: 1, byteOrder: little }
  - { name: ACCESS_AR, length: 1 }
