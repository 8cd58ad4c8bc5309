import Spflow.Wrap.Cycles
import Spflow.Wrap.Deviation
import Spflow.Wrap.Down
import Spflow.Wrap.Path
/-! The wrap construction as a whole, and the three statements that follow from it. -/
open Lean.Grind

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat} {N : Network m k} {d : Fin k → K} {X : Fin k → Fin m → K} {D : K}

/-- At each `θ`, a commodity's pieces send one unit from its source to its sink, so they form a path. -/
theorem each_theta_gives_a_routing (sp : N.IsSeriesParallel) (layout : Fin m → Layout K k) (θ : K)
    (sends : ∀ i n, outflow N (.finRange m) (fun e => (layout e).uses i θ) n = unit (N.source i) (N.sink i) n) :
    ∃ r, N.IsRouting r ∧ ∀ e, load d r e = (layout e).load d θ := by
  obtain ⟨height, falls⟩ := acyclic sp
  obtain ⟨r, paths⟩ := Classical.axiomOfChoice fun i =>
    exists_path falls _ _ _ (fun e => (layout e).uses_whole i θ) (sends i)
  refine ⟨r, fun i => ⟨(paths i).1, (walk_nodup falls (paths i).1).1⟩, fun e => ?_⟩
  rw [Layout.load_eq_sum_uses]
  exact sum_congr fun i _ => by rw [(paths i).2 e]; grind

/-- At most m − n + 2 routings average to the totals, and one of weight w is within (1 − w) · d_max of them. -/
theorem wrap (sp : N.IsSeriesParallel) (largest : IsLargest d D) (flow : IsMultiflow N d X) :
    ∃ terms : List (K × Routing m k), terms.length + N.nodeCount ≤ m + 2 ∧ sum terms (·.1) = 1 ∧
      (∀ e, sum terms (fun t => t.1 * load d t.2 e) = total X e) ∧
      ∀ t ∈ terms, 0 < t.1 ∧ N.IsRouting t.2 ∧
        ∀ e, -((1 - t.1) * D) ≤ load d t.2 e - total X e ∧ load d t.2 e - total X e ≤ (1 - t.1) * D := by
  have ⟨u, v, A, composes, all⟩ := sp
  obtain ⟨demands, some, -⟩ := largest
  have pos i := (demands i).1
  -- Up, down and sweep.
  obtain ⟨cuts, passes⟩ := upward_pass composes all pos flow
  obtain ⟨empty, invariant, no_flow, unused⟩ := Layout.exists_empty some d
  obtain ⟨new, rfl, layout, arcs, sends⟩ :=
    downward_pass pos passes (all.nodup_iff.2 (List.nodup_finRange m)) empty invariant no_flow
  obtain ⟨gaps, sweeps, count⟩ := number_of_terms new
  replace arcs e := arcs e (all.mem_iff.2 (List.mem_finRange e))
  have (θ : K) : ∃ r, OnCircle θ → N.IsRouting r ∧ ∀ e, load d r e = (layout e).load d θ := by
    by_cases on : OnCircle θ
    · refine (each_theta_gives_a_routing sp layout θ fun i n => ?_).imp fun _ h _ => h
      rw [outflow, ← sum_perm all, ← outflow, sends i θ n on]
      simp only [unused i θ on, Semiring.zero_mul, Semiring.add_zero]
    · exact ⟨fun _ => [], fun h => absurd h on⟩
  obtain ⟨routing, routes⟩ := Classical.axiomOfChoice this
  replace routes g (mem : g ∈ gaps) := routes g.2 (sweeps.onCircle mem)
  -- Each gap is a term.
  refine ⟨gaps.map fun g => (g.1, routing g.2), ?_, ?_, fun e => ?_, List.forall_mem_map.2 fun g mem => ?_⟩
  · have := number_of_cuts passes all
    rw [List.length_map]; omega
  · rw [sum_map, sweeps.total]; grind
  · rw [sum_map, ← (arcs e).2, ← average_load sweeps (arcs e).1]
    exact sum_congr fun g mem => by rw [(routes g mem).2]
  · refine ⟨(sweeps.within g mem).1, (routes g mem).1, fun e => ?_⟩
    rw [(routes g mem).2, ← (arcs e).2]
    exact deviation_le demands sweeps mem (arcs e).1

theorem largest_pos : IsLargest d D → 0 < D
  | ⟨demands, i, eq⟩ => eq ▸ (demands i).1

attribute [local instance] Semiring.natCast in
/-- Among at most `M` weights that sum to 1, one is at least 1/M. -/
theorem heaviest_term {α : Type} {terms : List α} {w : α → K} {M : K} (one : sum terms w = 1)
    (count : (terms.length : K) ≤ M) : ∃ t ∈ terms, 1 / M ≤ w t := by
  obtain _ | ⟨t, rest⟩ := terms
  · grind [sum_nil]
  false_or_by_contra
  have : sum rest w ≤ sum rest fun _ => 1 / M := sum_le_sum (by grind)
  have light : sum (t :: rest) w < sum (t :: rest) fun _ => 1 / M := by simp only [sum_cons]; grind
  have pos : 0 < M := Std.lt_of_lt_of_le (OrderedRing.pos_natCast_of_pos _ (by simp)) count
  have := OrderedRing.mul_le_mul_of_nonneg_right count (div_nonneg (a := 1) (by grind) pos)
  have : M * (1 / M) = 1 := by grind
  rw [sum_const, one] at light
  grind

end Wrap
open Wrap

theorem term_bound : TermBound := by
  intro K _ _ _ _ _ _ m k N d X D sp largest flow
  letI : OrderedField K := {}
  obtain ⟨terms, count, one, mean, each⟩ := wrap sp largest flow
  refine ⟨terms, ⟨fun t mem => ?_, one, mean⟩, count⟩
  obtain ⟨pos, routing, close⟩ := each t mem
  have := OrderedRing.mul_pos pos (largest_pos largest)
  exact ⟨pos, routing, fun e => by have := close e; grind⟩

theorem theorem2 : Theorem2 := fun K _ _ _ _ _ _ m k N d X D sp largest flow =>
  (term_bound K m k N d X D sp largest flow).imp fun _ h => h.1

attribute [local instance] Semiring.natCast in
theorem deviation_bound : DeviationBound := by
  intro K _ _ _ _ _ _ m k N d X D sp largest flow C
  letI : OrderedField K := {}
  obtain ⟨terms, count, one, -, each⟩ := wrap sp largest flow
  have count := OrderedRing.natCast_le_natCast_of_le (R := K) _ _ count
  simp only [Semiring.natCast_add, Semiring.natCast_eq_ofNat 2] at count
  obtain ⟨t, mem, heavy⟩ := heaviest_term (M := (m : K) - (N.nodeCount : K) + 2) one (by grind)
  obtain ⟨-, routing, close⟩ := each t mem
  have := OrderedRing.mul_le_mul_of_nonneg_right (a := 1 - t.1) (b := C) (by grind) (Std.le_of_lt (largest_pos largest))
  exact ⟨t.2, routing, fun e => by have := close e; grind⟩

end Spflow
