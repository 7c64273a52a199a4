/* A dataset's statistics, as a person reads them. */
#pragma once

#include "base/grid.h"
#include "base/units.h"
#include "records/profile.h"

Grid dataset_facts(const Profile *data);
Quantity dataset_mean(double mean);
/* These two say why, if the count is unknown. */
Quantity dataset_count(const Profile *data, MaybeCount count);
Quantity dataset_walks(const Profile *data);
