ROWS
 N obj
 L c
COLUMNS
 S2 m 'MARKER' 'SOSORG'
 x obj 1 c 1
 y c 1
 m 'MARKER' 'SOSEND'
 b obj 1
BOUNDS
 SC bnd x 5
 BV bnd b
SOS
 S1 SOS s 1
    SOS x 1
    y:2
INDICATORS
 IF c b 1
ENDATA
