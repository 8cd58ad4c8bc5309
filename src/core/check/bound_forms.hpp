/// Linear forms in the flows and shares of all paths, and what holds of them at every point.
/// docs/bound-certificates.md defines the words.
#pragma once

#include <vector>

#include "spflow/model/upper_bound.hpp"

namespace spflow::checking {

/// The coefficients of 1, of the bound C, of each path's flow, and of each path's share.
using Form = std::vector<Integer>;

/// form > 0, or form ≥ 0.
struct Inequality {
  Form form;
  bool strict = false;
};

class Forms {
 public:
  static constexpr std::size_t constant = 0, per_bound = 1;

  /// Without `demands`, each is anywhere from 0 to 1.
  Forms(const UpperBoundCertificate& certificate, const Rational& bound, std::vector<Integer> demands = {});

  [[nodiscard]] std::size_t paths() const { return owners_.size(); }
  [[nodiscard]] CommodityId owner(std::size_t path) const { return owners_[path]; }
  [[nodiscard]] bool is_first(std::size_t path) const {
    return path == 0 || owners_[path - 1] != owners_[path];
  }
  /// Of the path's commodity. Requires fixed demands.
  [[nodiscard]] const Integer& demand(std::size_t path) const { return demands_[owners_[path].value]; }
  [[nodiscard]] static std::size_t flow(std::size_t path) { return 2 + path; }
  [[nodiscard]] std::size_t share(std::size_t path) const { return flow(paths()) + path; }
  [[nodiscard]] Form zero() const { return Form(share(paths())); }
  [[nodiscard]] Form of_flows(const std::vector<Integer>& coefficients, int sign) const;

  [[nodiscard]] bool is_impossible(const Inequality& inequality);
  [[nodiscard]] bool follows(const Inequality& conclusion, const Inequality& premise);
  [[nodiscard]] bool agree(const Form& one, const Form& other);
  /// None unless the first speaks of one commodity's demand alone, and the second of its shares alone.
  [[nodiscard]] std::optional<Form> product(const Form& of_demand, const Form& of_shares) const;
  struct Product {
    const Form* of_demands;
    const Form* of_shares;
    Integer multiplier;
  };
  /// None unless each first form speaks of the demands alone, each second of the shares alone, and in the sum
  /// no commodity's demand is left with another's share.
  [[nodiscard]] std::optional<Form> sum_of(const std::vector<Product>& products) const;

 private:
  [[nodiscard]] int sign_of_maximum(const Form& form);
  [[nodiscard]] bool never_exceeds(const Form& low, const Form& high);

  std::vector<CommodityId> owners_;
  std::vector<Integer> demands_;
  Integer bound_numerator_, bound_denominator_;
  // Kept, so that GMP need not allocate them anew.
  Form difference_;
  Integer total_, largest_, own_;
};

/// sum += factor · form
void add_multiple(Form& sum, const Integer& factor, const Form& form);

}  // namespace spflow::checking
