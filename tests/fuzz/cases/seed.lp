Maximize
 obj: 3 x + 2 y[a,1] - 1/2
Subject To
 c: 1 <= x + y[a,1] <= 45
 x - 2 z = 1 mod 3
Bounds
 -inf <= x <= 30
 z free
General
 x
End
