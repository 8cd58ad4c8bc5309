#pragma once

#include "spflow/conjectures/confirmed_constants.hpp"
