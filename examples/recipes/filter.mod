# The linear-phase filter of 2*half + 1 taps with the least weighted error on the bands of a table.
# Frequencies are fractions of the sampling rate.
param file symbolic default "bands.csv";
param half := 25;
set Bands;
param from{Bands}; param to{Bands}; param gain{Bands}; param weight{Bands} > 0;
table bands IN "CSV" file: Bands <- [band], from, to, gain, weight;

var h{0..half};
var ripple;
var response{f in interval[0, 0.5]} = h[0] + 2*sum{k in 1..half} h[k]*cos(2*pi*k*f);
minimize worst: ripple;
subject to fit{b in Bands, f in interval[from[b], to[b]]}: weight[b]*abs(response[f] - gain[b]) <= ripple;

solve;
printf{b in Bands} "%-6s error %.1f dB\n", b, 20*log10(ripple/weight[b]);
