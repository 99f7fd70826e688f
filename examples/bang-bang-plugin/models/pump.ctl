# A pump runs at a rate between 0 and 1 for a day, while the price of power moves.
# Row 1 is the water pumped. Row 2 is the tank's content added up over the day,
# so it makes the pump work early.
# time  price  row 1  row 2
0       4      1      24
4       1      1      20
9       6      1      15
14      2      1      10
19      8      1      5
24      4      1      0
# The right-hand sides.
=              9      135
