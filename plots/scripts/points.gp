# A block of data for each series: x, y, low, high, and 1 for a time-out.
# `scale` takes them to the unit of the axis.
in_unit(n) = column(n) * scale
set grid ytics linetype 1 linewidth 0.6 linecolor rgb '#dddddd'
set key outside right top Left reverse spacing 1.15 samplen 2.5
set errorbars 0.6
measured(n) = column(5) > 0 ? NaN : in_unit(n)
late(n) = column(5) > 0 ? in_unit(n) : NaN
if (limit > 0) {
    set arrow from graph 0, first limit * scale to graph 1, first limit * scale nohead dashtype 3 linecolor rgb '#606060'
    set label 'time-out' at graph 0.005, first limit * scale offset 0, -0.6 textcolor rgb '#606060'
}
do for [format = 1:3] {
    eval terminal(format)
    plot for [i = 1:series] data index i - 1 using 1:(measured(2)):(in_unit(3)):(in_unit(4)) \
             with yerrorbars linestyle i pointtype -1 dashtype solid linewidth 1 notitle, \
         for [i = 1:series] data index i - 1 using 1:(joined ? measured(2) : NaN) with lines linestyle i notitle, \
         for [i = 1:series] data index i - 1 using 1:(in_unit(2)) with points linestyle i notitle, \
         for [i = 1:series] data index i - 1 using 1:(late(2)):(0):(in_unit(2) * rise) \
             with vectors linestyle i dashtype solid linewidth 1 head size char 0.6, 25 fixed notitle, \
         for [i = 1:series * joined] keyentry with linespoints linestyle i title labels[i], \
         for [i = 1:series * !joined] keyentry with points linestyle i title labels[i]
    unset output
}
