ROWS
 N  obj
 L  a
 E  b
COLUMNS
    m         'MARKER'                 'INTORG'
    x         obj       1.5            a         2
              b         -1
RHS
    r         a         7
RANGES
    r         b         -3
BOUNDS
 UP b         x         9
ENDATA
