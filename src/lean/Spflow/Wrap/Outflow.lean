import Spflow.Wrap.Integral
/-! Flow conservation, in terms of the net outflow of a node. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat} {N : Network m k} {A B : List (Fin m)} {y z : Fin m → K} {n : Nat}

/-- The net outflow at `n` when one unit goes from `u` to `v`. -/
def unit (u v n : Nat) : K := delta u n - delta v n

theorem Integral.unit (u v n : Nat) : Integral (unit u v n : K) := .sub (.delta u n) (.delta v n)

/-- What `y` takes out of the node `n`, less what it brings in, on the arcs `A`. -/
def outflow (N : Network m k) (A : List (Fin m)) (y : Fin m → K) (n : Nat) : K :=
  sum A fun e => y e * unit (N.tail e) (N.head e) n

theorem outflow_append : outflow N (A ++ B) y n = outflow N A y n + outflow N B y n := sum_append

theorem outflow_congr (h : ∀ e ∈ A, y e = z e) : outflow N A y n = outflow N A z n :=
  sum_congr fun e mem => by rw [h e mem]

theorem outflow_untouched (h : ¬ N.Touches A n) : outflow N A y n = 0 :=
  sum_eq_zero (by grind [Network.Touches, unit, delta])

/-- A node that two parts do not share has all its arcs in one of them. -/
theorem integral_outflow_parts (h : Integral (outflow N (A ++ B) y n)) (apart : ¬ (N.Touches A n ∧ N.Touches B n)) :
    Integral (outflow N A y n) ∧ Integral (outflow N B y n) := by
  rw [outflow_append] at h
  by_cases touched : N.Touches A n
  · rw [outflow_untouched (A := B) (by grind)] at h ⊢
    exact ⟨h.of_eq (by grind), .zero⟩
  · rw [outflow_untouched touched] at h ⊢
    exact ⟨.zero, h.of_eq (by grind)⟩

/-- In a multiflow, a commodity's shares send one unit from its source to its sink. -/
theorem outflow_shares {d : Fin k → K} {X : Fin k → Fin m → K} (flow : IsMultiflow N d X) {i : Fin k} (pos : 0 < d i) :
    outflow N (.finRange m) (fun e => X i e / d i) n = unit (N.source i) (N.sink i) n := by
  have conserved := (flow i).2 n
  rw [outflow, sum_congr (g := fun e =>
    (d i)⁻¹ * ((if N.tail e = n then X i e else 0) - if N.head e = n then X i e else 0)), sum_mul_left, sum_sub]
  · have : d i ≠ 0 := by grind
    grind [unit, delta]
  · grind [unit, delta]

end Spflow.Wrap
