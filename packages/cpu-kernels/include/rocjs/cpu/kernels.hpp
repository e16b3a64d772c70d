// Every kernel that the routine table names.
#pragma once

#include "rocjs/cpu/level3.hpp"
