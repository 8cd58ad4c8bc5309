/// Everything in the target spflow::spflow.
#pragma once

#include "spflow/check/check.hpp"
#include "spflow/check/family.hpp"
#include "spflow/draw/draw.hpp"
#include "spflow/io/family.hpp"
#include "spflow/io/graph_list.hpp"
#include "spflow/io/read.hpp"
#include "spflow/io/ring_pairs.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/covered.hpp"
#include "spflow/pipeline/decompose.hpp"
#include "spflow/pipeline/fill.hpp"
#include "spflow/pipeline/round.hpp"
#include "spflow/pipeline/solve.hpp"
#include "spflow/sp/recognize.hpp"
