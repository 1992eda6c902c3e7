\ The supply is the sum of the needs, added up in doubles.
Minimize
 cost: 2 a + 3 b
Subject To
 supply: a + b = 4.555806215962888
 need_a: a = 3.141592653589793
 need_b: b = 1.4142135623730951
End
