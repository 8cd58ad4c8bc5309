import Spflow.Statement
/-! Ordered fields, and the rules for finite sums in them. -/
open Lean.Grind Std

namespace Spflow.Wrap

/-- One name for the six classes that the statements ask of `K`. -/
class OrderedField (K : Type) extends Field K, LE K, LT K, LawfulOrderLT K, IsLinearOrder K, OrderedRing K

variable {K α β : Type} [OrderedField K] {A B : List α} {f g : α → K}

theorem div_nonneg {a b : K} (ha : 0 ≤ a) (hb : 0 < b) : 0 ≤ a / b := by
  rw [Field.div_eq_mul_inv]
  exact OrderedRing.mul_nonneg ha (Field.IsOrdered.inv_nonneg_iff.2 (by grind))

@[simp] theorem sum_nil : sum [] f = 0 := rfl

@[simp] theorem sum_cons (a : α) : sum (a :: A) f = f a + sum A f := rfl

theorem sum_append : sum (A ++ B) f = sum A f + sum B f := by
  induction A <;> grind [sum_nil, sum_cons]

theorem sum_map (h : β → α) (C : List β) : sum (C.map h) f = sum C fun b => f (h b) := by
  induction C <;> simp [*]

theorem sum_perm (h : A.Perm B) : sum A f = sum B f := by
  induction h <;> grind [sum_cons]

theorem sum_congr (h : ∀ a ∈ A, f a = g a) : sum A f = sum A g := by
  induction A <;> simp_all

theorem sum_eq_zero (h : ∀ a ∈ A, f a = 0) : sum A f = 0 := by
  induction A <;> simp_all [Semiring.add_zero]

theorem sum_add : sum A (fun a => f a + g a) = sum A f + sum A g := by
  induction A <;> grind [sum_nil, sum_cons]

theorem sum_sub : sum A (fun a => f a - g a) = sum A f - sum A g := by
  induction A <;> grind [sum_nil, sum_cons]

theorem sum_mul_left (c : K) : sum A (fun a => c * f a) = c * sum A f := by
  induction A <;> grind [sum_nil, sum_cons]

theorem sum_le_sum (h : ∀ a ∈ A, f a ≤ g a) : sum A f ≤ sum A g := by
  induction A <;> simp_all <;> grind

theorem sum_nonneg (h : ∀ a ∈ A, 0 ≤ f a) : 0 ≤ sum A f := by
  simpa only [sum_eq_zero (f := fun _ : α => (0 : K)) fun _ _ => rfl] using sum_le_sum h

theorem le_sum (h : ∀ a ∈ A, 0 ≤ f a) {a : α} (mem : a ∈ A) : f a ≤ sum A f := by
  obtain ⟨B, C, rfl⟩ := List.append_of_mem mem
  have : 0 ≤ sum B f := sum_nonneg (by grind)
  have : 0 ≤ sum C f := sum_nonneg (by grind)
  grind [sum_append, sum_cons]

theorem exists_pos_of_sum_pos (h : 0 < sum A f) : ∃ a ∈ A, 0 < f a := by
  induction A <;> grind [sum_nil, sum_cons]

/-- 1 at `a` and 0 elsewhere. -/
def delta [DecidableEq α] (a b : α) : K := if a = b then 1 else 0

theorem mul_delta [DecidableEq α] (c : K) (a b : α) : c * delta a b = if a = b then c else 0 := by
  grind [delta]

theorem sum_delta {n : Nat} (j : Fin n) (f : Fin n → K) : sum (.finRange n) (fun i => f i * delta i j) = f j := by
  have nodup := List.nodup_finRange n
  obtain ⟨B, C, split⟩ := List.append_of_mem (List.mem_finRange j)
  rw [split] at nodup ⊢
  rw [sum_append, sum_cons, sum_eq_zero (A := B), sum_eq_zero (A := C)] <;> grind [delta]

end Spflow.Wrap
