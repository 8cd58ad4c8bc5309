import Spflow.Refute.Paths
import Spflow.Refute.Sums

/-! The instance's totals are those of a multiflow. It is tested in whole numbers, which the kernel adds much faster. -/
namespace Spflow.Refute
variable {α : Type} {m n k : Nat}

/-- For each commodity, the arcs that it uses, and how many times `unit` it sends on them. -/
structure Flows (n k : Nat) where (unit : Rat) (amounts : Vector (List (Fin n × Nat)) k)

noncomputable def count (items : List α) (f : α → Nat) : Nat := items.rec 0 fun item _ others => (f item).add others

theorem count_mul (items : List α) (f : α → Nat) (unit : Rat) : count items f * unit = sum items (f · * unit) := by
  induction items with
  | nil => exact Rat.zero_mul unit
  | cons item rest ih => rw [sum_cons, ← ih, ← Rat.add_mul, ← Rat.natCast_add]; rfl

namespace Flows
variable (F : Flows n k) (N : Network n k) (d : Fin k → Rat)

noncomputable def units (i : Fin k) (a : Fin n) : Nat :=
  force a.val fun a => F.amounts[i].rec 0 fun entry _ others => (entry.1.val.beq a).rec others entry.2

noncomputable def on (i : Fin k) (a : Fin n) : Rat := F.units i a * F.unit
noncomputable def totalOn (a : Fin n) : Rat := count (.finRange k) (F.units · a) * F.unit

/-- `IsMultiflow` as a finite test, if all nodes are below `nodes`. -/
noncomputable def conserves (nodes : Nat) : Bool :=
  0 ≤ F.unit && (all (.finRange n) fun a => N.tail a < nodes && N.head a < nodes) &&
  all (.finRange k) fun i => force (d i / F.unit).floor.toNat fun size =>
    N.source i < nodes && N.sink i < nodes && size * F.unit = d i && all (.range nodes) fun v =>
      ((count (arcsAt N.tail v) (F.units i)).add (((N.sink i).beq v).rec 0 size)).beq
      ((count (arcsAt N.head v) (F.units i)).add (((N.source i).beq v).rec 0 size))

theorem total_on (a : Fin n) : total F.on a = F.totalOn a := (count_mul ..).symm

variable {F N d}

theorem isMultiflow {nodes : Nat} (holds : F.conserves N d nodes) : IsMultiflow N d F.on := by
  simp only [conserves, all_eq, force_eq, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, List.mem_finRange,
    List.mem_range, forall_const, Nat.beq_eq, Nat.add_eq] at holds
  intro i
  obtain ⟨⟨⟨source, sink⟩, size⟩, balance⟩ := holds.2 i
  refine ⟨fun a => Rat.mul_nonneg Rat.natCast_nonneg holds.1.1, fun v => ?_⟩
  by_cases inside : v < nodes
  · have atEnd (u : Nat) : ((u.beq v).rec 0 (d i / F.unit).floor.toNat : Nat) * F.unit = if u = v then d i else 0 := by
      simp only [← Nat.beq_eq]
      cases u.beq v <;> simp [size]
    simpa only [Rat.natCast_add, Rat.add_mul, count_mul, atEnd, arcsAt, filter_eq, sum_filter, Nat.beq_eq, on] using
      congrArg (fun z : Nat => z * F.unit) (balance v inside)
  · have untouched a : N.tail a ≠ v ∧ N.head a ≠ v := by have := holds.1.2 a; omega
    simp [untouched, show N.source i ≠ v by omega, show N.sink i ≠ v by omega]

end Flows

instance (d : Fin k → Rat) (D : Rat) : Decidable (IsLargest d D) := inferInstanceAs (Decidable (_ ∧ _))

theorem valid_digraph {I : Instance m k} (F : Flows m k) (nodes : Nat)
    (kind : I.directed = true ∧ IsLargest I.d I.dMax) (conserved : F.conserves I.network I.d nodes)
    (totals : all (.finRange m) fun e => F.totalOn e = I.x e) : I.IsValid :=
  ⟨kind.2, if_pos kind.1 ▸ ⟨_, F.isMultiflow conserved, by simpa [F.total_on] using totals⟩⟩

theorem valid_graph {I : Instance m k} (F : Flows (m + m) k) (nodes : Nat)
    (kind : ¬I.directed = true ∧ IsLargest I.d I.dMax) (conserved : F.conserves I.network.bothWays I.d nodes)
    (totals : all (.finRange m) fun e => F.totalOn (e.castAdd m) + F.totalOn (e.natAdd m) = I.x e) : I.IsValid :=
  ⟨kind.2, if_neg kind.1 ▸ ⟨_, F.isMultiflow conserved, by simpa [F.total_on] using totals⟩⟩

end Spflow.Refute
