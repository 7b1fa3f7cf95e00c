# The traits that each system's manual allows in its NACHA files.
# A trait that is left out may have any value, because the manual does not say.
MAS 90:
  sweep: [none]
Springbrook:
  terminator: [crlf, none]
  endOfFileMark: [false]
  padding: [none, blocks]
  entriesOnly: [false]
  trailer: [none]
Data Pro:
  terminator: [crlf, none]
  endOfFileMark: [false]
  padding: [none, blocks]
  entriesOnly: [false]
  sweep: [none]
  trailer: [none]
OSAS:
  padding: [none, blocks]
  entriesOnly: [false]
  sweep: [none]
  trailer: [none]
