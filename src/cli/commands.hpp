#pragma once

#include "cli/arguments.hpp"

namespace spflow::cli {

Exit run_verify(const Arguments& arguments);
Exit run_merge(const Arguments& arguments);

Exit run_claims(const Arguments& arguments);
Exit run_shrink(const Arguments& arguments);
Exit run_replay(const Arguments& arguments);
Exit run_paper(const Arguments& arguments);

Exit run_generate(const Arguments& arguments);
Exit run_convert(const Arguments& arguments);
Exit run_decompose(const Arguments& arguments);
Exit run_check(const Arguments& arguments);
Exit run_round(const Arguments& arguments);
Exit run_solve(const Arguments& arguments);
Exit run_critical(const Arguments& arguments);

Exit run_draw(const Arguments& arguments);
Exit run_report(const Arguments& arguments);

}  // namespace spflow::cli
