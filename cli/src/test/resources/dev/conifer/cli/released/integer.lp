Maximize
 5 x + 4 y
Subject To
 first: 6 x + 4 y <= 24
 second: x + 2 y <= 6
General
 x y
End
