import Spflow.Wrap.Sums
/-! The integers inside an ordered field. -/
open Lean.Grind

namespace Spflow.Wrap
variable {K α : Type} [OrderedField K] {a b : K}
attribute [local instance] Ring.intCast Semiring.natCast

def Integral (a : K) : Prop := ∃ z : Int, a = z

namespace Integral

theorem zero : Integral (0 : K) := ⟨0, Ring.intCast_zero.symm⟩

theorem one : Integral (1 : K) := ⟨1, Ring.intCast_one.symm⟩

theorem add : Integral a → Integral b → Integral (a + b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y + z, by rw [Ring.intCast_add, hy, hz]⟩

theorem sub : Integral a → Integral b → Integral (a - b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y - z, by rw [Ring.intCast_sub, hy, hz]⟩

theorem mul : Integral a → Integral b → Integral (a * b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y * z, by rw [Ring.intCast_mul, hy, hz]⟩

theorem of_eq (h : Integral a) (eq : a = b) : Integral b := eq ▸ h

protected theorem delta [DecidableEq α] (i j : α) : Integral (delta i j : K) := by
  grind [delta, zero, one]

protected theorem sum {f : α → K} (h : ∀ i, Integral (f i)) : ∀ A : List α, Integral (sum A f)
  | [] => zero
  | i :: A => (h i).add (Integral.sum h A)

theorem eq_natCast (h : Integral a) (nonneg : 0 ≤ a) : ∃ n : Nat, a = n := by
  obtain ⟨z, rfl⟩ := h
  have : 0 ≤ z := OrderedRing.le_of_intCast_le_intCast (R := K) 0 z (by rwa [Ring.intCast_zero])
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le this
  exact ⟨n, Ring.intCast_natCast n⟩

theorem one_le (h : Integral a) (pos : 0 < a) : 1 ≤ a := by
  obtain ⟨_ | n, rfl⟩ := h.eq_natCast (by grind)
  · grind [Semiring.natCast_zero]
  · simpa only [Semiring.natCast_one] using OrderedRing.natCast_le_natCast_of_le (R := K) 1 (n + 1) (by omega)

end Integral

theorem sum_const (A : List α) (c : K) : sum A (fun _ => c) = (A.length : K) * c := by
  induction A with
  | nil => simp [Semiring.natCast_zero, Semiring.zero_mul]
  | cons _ _ ih => rw [sum_cons, ih, List.length_cons, Semiring.natCast_succ]; grind

/-- Some list holds each `i` exactly `times i` times. -/
theorem exists_repeats {times : α → K} (h : ∀ i, Integral (times i) ∧ 0 ≤ times i) (A : List α) :
    ∃ B : List α, ∀ f : α → K, sum B f = sum A fun i => f i * times i := by
  induction A with
  | nil => exact ⟨[], fun _ => rfl⟩
  | cons i A ih =>
    obtain ⟨B, hB⟩ := ih
    obtain ⟨n, hn⟩ := (h i).1.eq_natCast (h i).2
    refine ⟨.replicate n i ++ B, fun f => ?_⟩
    rw [sum_append, sum_congr (g := fun _ => f i) (by grind), sum_const, hB, sum_cons, hn, List.length_replicate]
    grind

end Spflow.Wrap
