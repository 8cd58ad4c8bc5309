import Spflow.Refute.Flow
import Spflow.Refute.Plan

/-! From a search that found nothing to the claims of Statement.lean. -/
namespace Spflow.Refute
variable {m k : Nat} {I : Instance m k} {cost : Fin m → Rat} {C : Rat} {rows : List (Row m)}

def free : Fin m → Rat := fun _ => 0

theorem price_free (y z : Fin m → Rat) : price free y ≤ price free z := by simp [price, free]

theorem Excludes.overloads (excludes : Excludes I cost C rows) (above : rows.all (·.above)) {r} (routing : I.IsRouting r)
    (affordable : price cost (load I.d r) ≤ price cost I.x) : ∃ e, I.x e + C * I.dMax ≤ load I.d r e := by
  obtain ⟨row, listed, broken⟩ := excludes r routing affordable
  exact ⟨row.arc, by rwa [Row.IsBroken, if_pos (List.all_eq_true.1 above row listed)] at broken⟩

theorem Excludes.best_deviation (excludes : Excludes I free C rows) (valid : I.IsValid) : I.BestDeviationAtLeast C := by
  refine ⟨valid, fun r routing => ?_⟩
  obtain ⟨row, _, broken⟩ := excludes r routing (price_free ..)
  unfold Row.IsBroken at broken
  split at broken
  · exact ⟨_, .inl broken⟩
  · exact ⟨_, .inr broken⟩

theorem Excludes.best_overload (excludes : Excludes I free C rows) (valid : I.IsValid) (above : rows.all (·.above)) :
    I.BestOverloadAtLeast C := ⟨valid, fun _ routing => excludes.overloads above routing (price_free ..)⟩

theorem Excludes.cost_overload (excludes : Excludes I (I.arcs[·].cost) C rows) (valid : I.IsValid)
    (above : rows.all (·.above)) : I.CostOverloadAtLeast C := ⟨valid, fun _ => excludes.overloads above⟩

/-- Each term of a mixture would cost more than x, and so would x. -/
theorem Excludes.hull_overload (excludes : Excludes I cost C rows) (valid : I.IsValid) (above : rows.all (·.above)) :
    I.HullOverloadAtLeast C := by
  refine ⟨valid, fun ⟨terms, each, one, average⟩ => ?_⟩
  have dearer : sum terms (fun t => price cost I.x * t.1) < sum terms fun t => price cost (load I.d t.2) * t.1 := by
    refine sum_lt (by rintro rfl; simp at one) fun t listed => ?_
    obtain ⟨weight, routing, within⟩ := each t listed
    refine Rat.mul_lt_mul_of_pos_right (Rat.not_le.1 fun affordable => ?_) weight
    obtain ⟨e, over⟩ := excludes.overloads above routing affordable
    have := within e
    grind only
  have same : sum terms (fun t => price cost (load I.d t.2) * t.1) = price cost I.x := by
    simp only [price, ← average, Rat.mul_comm (sum ..), mul_sum]
    rw [sum_swap]
    congr; funext e; congr; funext t
    grind only
  rw [← mul_sum, one, Rat.mul_one, same] at dearer
  exact Rat.lt_irrefl dearer

/-- With one source, and no cost below 0, the instance is a counterexample. -/
theorem Excludes.goemans (excludes : Excludes I cost C rows) (valid : I.IsValid) (above : rows.all (·.above))
    (kind : I.directed ∧ (∀ i j, I.network.source i = I.network.source j) ∧ ∀ e, 0 ≤ cost e) :
    ∀ B < C, ¬GoemansBound B := by
  intro B smaller bound
  obtain ⟨largest, flow⟩ := valid
  obtain ⟨X, multiflow, totals⟩ := if_pos kind.1 ▸ flow
  obtain ⟨r, routing, within, affordable⟩ := bound m k I.network I.d X I.dMax cost kind.2.1 largest multiflow kind.2.2
  simp only [totals] at within affordable
  obtain ⟨e, over⟩ := excludes.overloads above (by rwa [Instance.IsRouting, if_pos kind.1]) affordable
  obtain ⟨i, same⟩ := largest.2
  have := Rat.mul_lt_mul_of_pos_right smaller (same ▸ (largest.1 i).1)
  have := within e
  grind only

end Spflow.Refute
