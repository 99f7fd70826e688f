# The kernel of exp for doubles: the least relative error once the argument has been reduced.
param n := 11;
var c{0..n};
var e;
minimize worst: e;
subject to fit{x in interval[-log(2)/2, log(2)/2]}: abs((sum{k in 0..n} c[k]*x^k)/exp(x) - 1) <= e;
subject to exact_at_zero: c[0] = 1;
solve;
printf{k in 0..n} "%.17g,\n", c[k];
