\ The model of plant.mps
Maximize
 profit: 3.5 chairs + 5 tables - 1.5e-1 waste + [ - 2 waste ^ 2 ] / 2 + 7
Subject To
 wood: 1.25 chairs + 2.5 tables <= 1250.5
 orders: 2 <= chairs + tables <= 10
 ball: [ waste ^ 2 ] <= 9
Bounds
 chairs <= 4
 tables >= 0.5
 waste free
General
 chairs
End
