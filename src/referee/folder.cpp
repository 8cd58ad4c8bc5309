#include "referee/folder.hpp"

#include "checker_text.hpp"
#include "spflow/draw/draw.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/errors.hpp"

namespace spflow::referee {

system::Folder folder_for(const Instance& instance, const AnyCertificate& certificate,
                          const std::string& verdict) {
  system::Folder files{{"instance.json", to_json(instance)},
                       {"certificate.json", to_json(instance, certificate)},
                       {"check.py", std::string(checker_text)},
                       {"README.txt", statement(instance, certificate, verdict)},
                       {"table.tex", latex_tables(instance, certificate)},
                       {"main.tex",
                        "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n"
                        "\\noindent\\InputIfFileExists{figure}{}{}\n\n\\input{table}\n\\end{document}\n"}};
  try {
    files["figure.tex"] = picture(instance, {.format = PictureFormat::tikz});
  } catch (const InputError& error) {
    files["README.txt"] += std::string("\nThere is no figure: ") + error.what() + "\n";
  }
  return files;
}

}  // namespace spflow::referee
