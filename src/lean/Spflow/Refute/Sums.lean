import Spflow.Statement

/-! Finite sums of rationals. -/
namespace Spflow.Refute
variable {α β : Type} {items : List α} {f g : α → Rat}

@[simp] theorem sum_nil : sum [] f = 0 := rfl
@[simp] theorem sum_cons (a : α) : sum (a :: items) f = f a + sum items f := rfl

theorem sum_zero : sum items (fun _ => (0 : Rat)) = 0 := by
  induction items <;> simp [Rat.add_zero, *]

theorem sum_add : sum items (fun a => f a + g a) = sum items f + sum items g := by
  induction items <;> simp only [sum_nil, sum_cons] <;> grind

theorem mul_sum (c : Rat) : c * sum items f = sum items fun a => c * f a := by
  induction items <;> simp [Rat.mul_add, *]

theorem sum_swap (others : List β) (f : α → β → Rat) :
    sum items (fun a => sum others (f a)) = sum others fun b => sum items (f · b) := by
  induction items <;> simp [sum_zero, sum_add, *]

theorem sum_filter (test : α → Bool) : sum (items.filter test) f = sum items fun a => if test a then f a else 0 := by
  induction items with
  | nil => rfl
  | cons a rest ih => cases passes : test a <;> simp [passes, ih, Rat.zero_add]

theorem sum_map (h : β → α) (others : List β) : sum (others.map h) f = sum others fun b => f (h b) :=
  List.foldr_map

theorem sum_perm {others : List α} (same : items.Perm others) : sum items f = sum others f :=
  same.foldr_eq' (fun a _ b _ rest => Rat.add_left_comm (f b) (f a) rest) 0

theorem sum_lt (some : items ≠ []) (each : ∀ a ∈ items, f a < g a) : sum items f < sum items g := by
  induction items with
  | nil => contradiction
  | cons a rest ih => cases rest <;> simp only [sum_cons, sum_nil] at * <;> grind

end Spflow.Refute
