Minimize
 x + y
Subject To
 most: x + y <= 1
 least: x + 2 y >= 3
End
