# Two reservoirs in a row sell power through a year. The upper one must be well filled in summer,
# and the river below needs a least flow.
set Year := interval[0, 12];
param inflow{t in Year} := if t < 3 then 2 else if t < 6 then 9 else 1;
param price{t in Year} := 30 + 10*abs(t - 5) - 20*max(0, t - 10);
var release{1..2, Year} >= 0, <= 4;
var spill{1..2, Year} >= 0;
var water{r in 1..2, t in Year} >= (if r = 1 and 6 <= t and t <= 8 then 6 else 1), <= 12 - 2*r;
maximize revenue:
  integral{t in Year} price[t]*(release[1,t] + 0.7*release[2,t]) + 40*water[1,12] + 15*water[2,12];
subject to upper{t in Year}:
  water[1,t] = 5 + integral{s in interval[0, t]} (inflow[s] - release[1,s] - spill[1,s]);
subject to lower{t in Year}:
  water[2,t] = 4 + integral{s in interval[0, t]} (release[1,s] + spill[1,s] - release[2,s] - spill[2,s]);
subject to river{t in Year}: release[2,t] + spill[2,t] >= 1;
subject to licence: integral{t in interval[2, 7]} release[1,t] <= 15;
