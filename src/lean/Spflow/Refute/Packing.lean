/-! A row of small numbers as one big one, so that a single operation of GMP adds or compares them all. -/
namespace Spflow.Refute

/-- The number whose digits to the base `2 ^ w` are `digit row`, the first lowest. -/
noncomputable def pack {α : Type} (w : Nat) (digit : α → Nat) (rows : List α) : Nat :=
  rows.rec 0 fun row _ others => (digit row).add ((2 ^ w).mul others)

theorem pack_cons {α : Type} (w : Nat) (digit : α → Nat) (row : α) (rest : List α) :
    pack w digit (row :: rest) = digit row + 2 ^ w * pack w digit rest := rfl

/-- `n` equal digits. -/
def spread (w digit : Nat) : Nat → Nat
  | 0 => 0
  | n + 1 => digit + 2 ^ w * spread w digit n

/-- `z` is made of `n` digits, each at most `c`. -/
def Small (w c : Nat) : Nat → Nat → Prop
  | 0, z => z = 0
  | n + 1, z => ∃ digit rest, digit ≤ c ∧ Small w c n rest ∧ z = digit + 2 ^ w * rest

variable {α : Type} {w c n z : Nat}

theorem pack_add (f g : α → Nat) (rows : List α) :
    pack w (fun row => f row + g row) rows = pack w f rows + pack w g rows := by
  induction rows with
  | nil => rfl
  | cons row rest ih => simp only [pack_cons, ih, Nat.mul_add]; omega

theorem pack_zero (rows : List α) : pack w (fun _ => 0) rows = 0 := by
  induction rows with
  | nil => rfl
  | cons row rest ih => simp [pack_cons, ih]

/-- Digits that exceed `a + g` by at most `c`. -/
theorem pack_slack {f g : α → Nat} {a : Nat} {rows : List α}
    (near : ∀ row ∈ rows, a + g row ≤ f row ∧ f row ≤ a + g row + c) :
    ∃ slack, Small w c rows.length slack ∧ pack w f rows = spread w a rows.length + pack w g rows + slack := by
  induction rows with
  | nil => exact ⟨0, rfl, rfl⟩
  | cons row rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.1 near
    obtain ⟨slack, small, same⟩ := ih others
    refine ⟨_, ⟨f row - (a + g row), slack, by omega, small, rfl⟩, ?_⟩
    simp only [pack_cons, List.length_cons, spread, same, Nat.mul_add]
    omega

theorem Small.zero : ∀ {n}, Small w c n 0
  | 0 => rfl
  | _ + 1 => ⟨0, 0, Nat.zero_le _, Small.zero, rfl⟩

theorem Small.add {c' : Nat} : ∀ {n z z'}, Small w c n z → Small w c' n z' → Small w (c + c') n (z + z')
  | 0, _, _, rfl, rfl => rfl
  | _ + 1, _, _, ⟨a, _, _, rest, rfl⟩, ⟨a', _, _, rest', rfl⟩ =>
    ⟨a + a', _, by omega, rest.add rest', by rw [Nat.mul_add]; omega⟩

theorem and_digits {a b : Nat} (x y : Nat) (ha : a < 2 ^ w) (hb : b < 2 ^ w) :
    (a + 2 ^ w * x) &&& (b + 2 ^ w * y) = (a &&& b) + 2 ^ w * (x &&& y) := by
  rw [← Nat.mod_add_div (_ &&& _) (2 ^ w), Nat.and_mod_two_pow, Nat.and_div_two_pow]
  simp [Nat.add_mul_div_left, Nat.two_pow_pos, Nat.mod_eq_of_lt, Nat.div_eq_of_lt, ha, hb]

/-- A mask leaves only small digits. -/
theorem small_and (fits : c < 2 ^ w) : ∀ n z, Small w c n (z &&& spread w c n)
  | 0, z => Nat.and_zero z
  | n + 1, z => by
    rw [← Nat.mod_add_div z (2 ^ w), spread, and_digits _ _ (Nat.mod_lt _ (Nat.two_pow_pos w)) fits]
    exact ⟨_, _, Nat.and_le_right, small_and fits n _, rfl⟩

/-- The top bit of each digit is its guard. Adding small digits leaves all guards standing. -/
theorem guards_stand {g : Nat} (fits : c < 2 ^ g) : ∀ {n z}, Small (g + 1) c n z →
    (spread (g + 1) (2 ^ g) n + z) &&& spread (g + 1) (2 ^ g) n = spread (g + 1) (2 ^ g) n
  | 0, _, rfl => Nat.and_self _
  | n + 1, _, ⟨a, rest, _, small, rfl⟩ => by
    have one : (2 ^ g + a) &&& 2 ^ g = 2 ^ g := Nat.eq_of_testBit_eq fun j => by
      by_cases same : g = j
      · simp [← same, Nat.testBit_two_pow_add_eq, Nat.testBit_lt_two_pow (show a < 2 ^ g by omega)]
      · simp [same]
    rw [spread, Nat.add_add_add_comm, ← Nat.mul_add, and_digits _ _ (by omega) (by omega), one,
      guards_stand fits small]

end Spflow.Refute
