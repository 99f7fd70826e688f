# The greatest chance that a variable X >= 0 with a given mean and variance is at least t.
param mean := 1; param variance := 0.5; param t := 3;
var y{0..2};
minimize chance: y[0] + y[1]*mean + y[2]*(mean^2 + variance);
subject to above{s in interval[0, Infinity]}: y[0] + y[1]*s + y[2]*s^2 >= if s >= t then 1 else 0;
