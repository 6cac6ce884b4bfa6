Minimize
 - 4 x - y + [ 2 x ^ 2 ] / 2
Subject To
 disc: [ x ^ 2 + y ^ 2 ] <= 1
End
