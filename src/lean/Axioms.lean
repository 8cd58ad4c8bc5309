import Lean.Elab.Command
import Spflow.Refute.Bounds
import Spflow.Wrap.Example1

/-! Prints the axioms of each main theorem, and fails if anything in the library uses any but Lean's three standard ones. -/

#print axioms Spflow.theorem2
#print axioms Spflow.term_bound
#print axioms Spflow.deviation_bound
#print axioms Spflow.example1
#print axioms Spflow.example1_deviation

#print axioms Spflow.Refute.covers
#print axioms Spflow.Refute.valid_digraph
#print axioms Spflow.Refute.valid_graph
#print axioms Spflow.Refute.excludes
#print axioms Spflow.Refute.Excludes.best_deviation
#print axioms Spflow.Refute.Excludes.best_overload
#print axioms Spflow.Refute.Excludes.cost_overload
#print axioms Spflow.Refute.Excludes.hull_overload
#print axioms Spflow.Refute.Excludes.goemans

open Lean in
run_cmd do
  let header := (← getEnv).header
  for library in header.moduleNames, data in header.moduleData do
    if library.getRoot == `Spflow then
      for name in data.constNames do
        for used in ← collectAxioms name do
          unless [``propext, ``Classical.choice, ``Quot.sound].contains used do
            logError m!"{name} uses {used}, which is not one of Lean's three standard axioms"
