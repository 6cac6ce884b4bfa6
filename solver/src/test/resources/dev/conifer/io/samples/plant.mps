*SENSE:Maximize
NAME          plant
ROWS
 N  profit
 L  wood
 G  orders
 L  ball
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    chairs    profit    3.5            wood      1.25
    chairs    orders    1
    MARKER    'MARKER'                 'INTEND'
    tables    profit    5              wood      2.5
    tables    orders    1
    waste     profit    -1.5e-1
RHS
    RHS       profit    -7             wood      1250.5
    RHS       orders    2              ball      9
RANGES
    RNG       orders    8
BOUNDS
 UP BND       chairs    4
 LO BND       tables    0.5
 FR BND       waste
QUADOBJ
    waste     waste     -2
QCMATRIX      ball
    waste     waste     1
ENDATA
