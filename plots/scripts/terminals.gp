# Each figure is drawn three times; `eval terminal(n)` chooses the format.
set encoding utf8
terminal(n) = (n == 1 ? sprintf("set terminal svg noenhanced size %d,%d dynamic font 'DejaVu Sans,Verdana,sans-serif,12' background 'white'", width * 96, height * 96) \
             : n == 2 ? sprintf("set terminal pdfcairo noenhanced size %fin,%fin font 'DejaVu Sans,12' pointscale 0.7", width, height) \
             :          sprintf("set terminal pngcairo noenhanced size %d,%d font 'DejaVu Sans,9' fontscale 1.5 linewidth 1.5 pointscale 1.8", width * 144, height * 144)) \
            . sprintf("; set output '%s.%s'", name, word("svg pdf png", n))
set datafile separator tab
set border 3 linecolor rgb '#404040'
set tics nomirror out scale 0.6
data = name . '.dat'
