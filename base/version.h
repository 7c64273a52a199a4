/* Set by the build. */
#pragma once

extern const char rdfbench_version[], rdfbench_commit[];
