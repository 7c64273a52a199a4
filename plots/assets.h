/* The files of plots/scripts, which the build puts into the program. */
#pragma once

extern const char asset_points_gp[], asset_bars_gp[], asset_terminals_gp[], asset_report_css[],
    asset_report_js[];
