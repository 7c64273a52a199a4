/* A zip file lists its members twice: before each one, and in a directory at its end. libarchive
 * reads only one of the two, and passes over a member whose header is damaged. */
#pragma once

#include "base/text.h"

/* Checks that the directory is whole and that each member's own header agrees with it. */
bool zip_directory_check(Text zip, uint64_t *members, Error *error);
