/* The settings that a session pins, so that no plan changes on its sixth run or with what the
 * server, the database, the role or PGOPTIONS say; and those that a run records. */
#pragma once

#include "backends/engines/postgres_link.h"

bool postgres_pin_settings(const Postgres *postgres, Error *error);
bool postgres_read_settings(const Postgres *postgres, Facts *settings, Error *error);
