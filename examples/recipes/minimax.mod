# The polynomial with the least greatest error from exp.
param degree := 5;
set S := interval[-1, 1];
param target{s in S} := exp(s);
var c{0..degree};
var e;
var error{s in S} = sum{k in 0..degree} c[k]*s^k - target[s];
minimize worst: e;
subject to fit{s in S}: abs(error[s]) <= e;
