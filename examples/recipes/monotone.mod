# The rising polynomial that is closest to a wavy curve, in Chebyshev polynomials.
param degree := 15;
set S := interval[-1, 1];
param target{s in S} := erf(3*s) + 0.1*sin(9*s);
var c{0..degree};
var e;
var p{s in S} = sum{k in 0..degree} c[k]*chebyshev(k, s);
minimize worst: e;
subject to fit{s in S}: abs(p[s] - target[s]) <= e;
subject to rising{s in S}: derivative(p[s], s) >= 0;
