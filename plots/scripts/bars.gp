# A block of data for each bar: its row, the total, the first part, and the total again.
# `scale` takes them to the unit of the axis.
in_unit(n) = column(n) * scale
set grid xtics linetype 1 linewidth 0.6 linecolor rgb '#dddddd'
set key outside right top Left reverse samplen 2
set ytics scale 0
do for [format = 1:3] {
    eval terminal(format)
    plot for [i = 1:series] data index i - 1 using (in_unit(2)):1:(0):(in_unit(2)):($1 - 0.32):($1 + 0.32) \
             with boxxyerror linestyle i dashtype solid linewidth 1 fillstyle solid 0.25 border notitle, \
         for [i = 1:series] data index i - 1 using (in_unit(3)):1:(0):(in_unit(3)):($1 - 0.32):($1 + 0.32) \
             with boxxyerror linestyle i dashtype solid linewidth 1 fillstyle solid 1 border notitle, \
         for [i = 1:series] data index i - 1 using (in_unit(2)):1:(sprintf(in_unit(2) < 100 ? '%.3g' : '%.0f', in_unit(2))) \
             with labels left offset 0.6, 0 notitle, \
         keyentry with boxes linecolor rgb '#404040' fillstyle solid 1 title first_part, \
         keyentry with boxes linecolor rgb '#404040' fillstyle solid 0.25 border title second_part
    unset output
}
