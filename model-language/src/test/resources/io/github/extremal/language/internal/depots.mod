# Two goods go from two plants to three shops. The data uses each form that the reader knows.
set PLANT;
set SHOP 'points of sale';
set GOOD := {'tea', 'rice'};
set ROAD within PLANT cross SHOP;
set NEAR{p in PLANT} within SHOP default {};

param stock{PLANT} >= 0;
param toll{PLANT} default 0;
param need{GOOD, SHOP} integer, >= 0;
param fare{GOOD, ROAD} > 0, default 9;
param owner symbolic in {'Ann', 'Bo'};
param rebate{(p, s) in ROAD} := if s in NEAR[p] then 1 else 0;
check {g in GOOD}: sum{s in SHOP} need[g,s] <= sum{p in PLANT} stock[p];

var ship{g in GOOD, (p, s) in ROAD} >= 0, <= stock[p], := 1;

minimize cost: sum{g in GOOD, (p, s) in ROAD} (fare[g,p,s] + toll[p] - rebate[p,s]) * ship[g,p,s];
s.t. sent{p in PLANT}: 0 <= sum{g in GOOD, (p, s) in ROAD} ship[g,p,s] <= stock[p];
met{g in GOOD, s in SHOP: need[g,s] > 0}: sum{(p, s) in ROAD} ship[g,p,s] = need[g,s];

solve;
for {g in GOOD} { printf "%s;\n", g; }

data;
param : PLANT : stock toll :=
  Leeds    30  .
  St-Ives  40  0.5 ;
set SHOP := 1st, 2nd, 'No 3';
set ROAD : 1st 2nd 'No 3' :=
  Leeds     +   +    -
  St-Ives   -   +    + ;
set NEAR[Leeds] := 2nd;
param need (tr) : tea rice :=
  1st     10   5
  2nd     20   0
  'No 3'   4   8 ;
param fare := [tea, *, *] Leeds 1st 2  Leeds 2nd 4  St-Ives 2nd 5
              [rice, Leeds, *] 1st 3 ;
param owner := Bo;
end;
