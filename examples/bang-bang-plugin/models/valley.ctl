# The cost is |t - 1|. A pulse of area 1 must have its centre at 1.25, so it runs from 0.75 to 1.75.
0  1  1  0
1  0  1  1
3  2  1  3
=     1  1.25
