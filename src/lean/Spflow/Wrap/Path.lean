import Spflow.Wrap.Acyclic
import Spflow.Wrap.Outflow
/-! In an acyclic digraph, an integer flow of one unit is a path. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat} {N : Network m k} {height : Nat → Nat} {y : Fin m → K}

theorem exists_leaving (nonneg : ∀ e, 0 ≤ y e) {n : Nat}
    (h : 0 < outflow N (.finRange m) y n + sum (.finRange m) fun e => y e * delta (N.head e) n) :
    ∃ e, N.tail e = n ∧ 0 < y e := by
  rw [outflow, ← sum_add] at h
  obtain ⟨e, -, pos⟩ := exists_pos_of_sum_pos h
  have : y e * unit (N.tail e) (N.head e) n + y e * delta (N.head e) n = y e * delta (N.tail e) n := by grind [unit]
  rw [this, mul_delta] at pos
  exact ⟨e, by grind⟩

/-- Flow that enters a node would have to leave it, and so go down for ever. -/
theorem circulation_eq_zero (falls : Falls N height) (nonneg : ∀ e, 0 ≤ y e)
    (conserved : ∀ n, outflow N (.finRange m) y n = 0) (e : Fin m) : y e = 0 := by
  false_or_by_contra
  have enters := le_sum (f := fun a => y a * delta (N.head a) (N.head e)) (by grind [mul_delta]) (List.mem_finRange e)
  obtain ⟨next, joins, pos⟩ := exists_leaving (N := N) nonneg (n := N.head e) (by grind [mul_delta])
  have : height (N.head next) < height (N.head e) := joins ▸ falls next
  have := circulation_eq_zero falls nonneg conserved next
  grind
termination_by height (N.head e)

/-- Follow the flow from `s`, and take one unit off each arc on the way. -/
theorem exists_path (falls : Falls N height) (s t : Nat) (y : Fin m → K) (whole : ∀ e, Integral (y e) ∧ 0 ≤ y e)
    (sends : ∀ n, outflow N (.finRange m) y n = unit s t n) :
    ∃ path, N.IsWalk s t path ∧ ∀ e, y e = if e ∈ path then 1 else 0 := by
  have nonneg e := (whole e).2
  by_cases arrived : s = t
  · exact ⟨[], arrived, circulation_eq_zero falls nonneg (by grind [unit])⟩
  have enters : 0 ≤ sum (.finRange m) fun e => y e * delta (N.head e) s := sum_nonneg (by grind [mul_delta])
  obtain ⟨a, leaves, pos⟩ := exists_leaving (N := N) nonneg (n := s) (by grind [unit, delta])
  have one_le := (whole a).1.one_le pos
  have rest_sends n : outflow N (.finRange m) (fun e => y e - delta e a) n = unit (N.head a) t n := by
    rw [outflow, sum_congr (g := fun e =>
      y e * unit (N.tail e) (N.head e) n - unit (N.tail e) (N.head e) n * delta e a) (by grind),
      sum_sub, sum_delta, ← outflow, sends]
    grind [unit]
  have : height (N.head a) < height s := leaves ▸ falls a
  obtain ⟨rest, walk, uses⟩ := exists_path falls (N.head a) t (fun e => y e - delta e a)
    (fun e => ⟨(whole e).1.sub (.delta e a), by grind [delta]⟩) rest_sends
  have fresh : a ∉ rest := fun mem => Nat.lt_irrefl _ ((walk_nodup falls walk).2 a mem)
  exact ⟨a :: rest, ⟨leaves, walk⟩, fun e => by have := uses e; grind [delta]⟩
termination_by height s

end Spflow.Wrap
