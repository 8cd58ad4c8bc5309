// Decomposes the instance in a file, has the result checked, and steps through the terms.
#include <iostream>
#include <spflow/spflow.hpp>

int main(int count, char** words) try {
  const spflow::Instance instance =
      spflow::read_instance(spflow::read_source(count > 1 ? words[1] : "-")).instance;
  const spflow::UnsplittableCertificate certificate = spflow::decompose(instance);
  const spflow::Verdict verdict = spflow::check(instance, certificate);
  std::cout << verdict.message << "\n";
  for (spflow::TermCursor term(instance, certificate); term.next();) {
    std::cout << "weight " << term.weight() << ", cost " << term.cost() << "\n";
  }
  return verdict.accepted ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
