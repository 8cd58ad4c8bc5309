/-! What makes the kernel fast. It is lazy, and it keeps every result in a table. -/
namespace Spflow.Refute

/-- `next n`, with `n` worked out first. Otherwise `next` would get the whole calculation. -/
noncomputable def force {α : Type} (n : Nat) (next : Nat → α) : α :=
  n.rec (next (nat_lit 0)) fun before _ => next before.succ

@[simp] theorem force_eq {α : Type} (n : Nat) (next : Nat → α) : force n next = next n := by
  cases n <;> rfl

/-- The table hashes a number by its low 64 bits, so this puts 64 bits below `z` that depend on all of it. -/
def stir (z : Nat) : Nat := (z.shiftLeft (nat_lit 64)).add (z.mod (nat_lit 11400714819323198393))

@[simp] theorem unstir (z : Nat) : stir z >>> 64 = z := by
  show (z <<< 64 + z % 11400714819323198393) >>> 64 = z
  omega

/-! The rest is in the library too, in forms that take the kernel several times as long to unfold. -/

def has (set i : Nat) : Bool := ((set.shiftRight i).mod (nat_lit 2)).beq (nat_lit 1)

@[simp] theorem has_eq (set i : Nat) : has set i = set.testBit i := by
  rw [Nat.testBit_eq_decide_div_mod_eq, ← Nat.shiftRight_eq_div_pow, Bool.eq_iff_iff, has, Nat.beq_eq]
  exact decide_eq_true_iff.symm

noncomputable def filter {α : Type} (items : List α) (test : α → Bool) : List α :=
  items.rec [] fun item _ others => (test item).rec others (item :: others)

@[simp] theorem filter_eq {α : Type} (items : List α) (test : α → Bool) : filter items test = items.filter test := by
  induction items with
  | nil => rfl
  | cons item rest ih =>
    show ((test item).rec (filter rest test) (item :: filter rest test) : List α) = _
    cases passes : test item <;> simp [passes, ih]

noncomputable def any {α : Type} (items : List α) (test : α → Bool) : Bool :=
  items.rec false fun item _ others => (test item).rec others true

@[simp] theorem any_eq {α : Type} (items : List α) (test : α → Bool) : any items test = items.any test := by
  induction items with
  | nil => rfl
  | cons item rest ih =>
    show (test item).rec (any rest test) true = (test item || rest.any test)
    cases test item <;> simp [ih]

noncomputable def all {α : Type} (items : List α) (test : α → Bool) : Bool :=
  items.rec true fun item _ others => (test item).rec false others

@[simp] theorem all_eq {α : Type} (items : List α) (test : α → Bool) : all items test = items.all test := by
  induction items with
  | nil => rfl
  | cons item rest ih =>
    show (test item).rec false (all rest test) = (test item && rest.all test)
    cases test item <;> simp [ih]

end Spflow.Refute
