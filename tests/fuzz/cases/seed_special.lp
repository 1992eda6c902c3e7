Maximize
 obj: New-York + 2 y - 3 b
Subject To
 c: b = 1 -> New-York + y <= 4
bound:
+1 y >= 1
Bounds
 2 <= y <= 5
Binaries
 b
Semi-continuous
 y
SOS
 s: S2:: New-York:1 y:2 b:3
End
A note.
