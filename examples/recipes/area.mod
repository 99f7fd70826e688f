# The quintic above exp with the least area between the two.
set S := interval[-1, 1];
var c{0..5};
var p{s in S} = sum{k in 0..5} c[k]*s^k;
minimize area: integral{s in S} (p[s] - exp(s));
subject to above{s in S}: p[s] >= exp(s);
