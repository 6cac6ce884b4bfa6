Maximize
 3 x + 2 y - z
Subject To
 capacity: x + y + z <= 4
 balance: x - y = 1
 least: y + 2 z >= 2
Bounds
 x <= 2
End
