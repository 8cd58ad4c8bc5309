import Spflow.Refute.Kernel
import Spflow.Refute.Packing

/-! The search, on whole numbers. It makes one choice at each level, within a budget and within the room of each row.
It turns back when some row has less room than any affordable way to the end needs. -/
namespace Spflow.Refute

/-- `load` has a digit for each row. -/
structure Choice where (cost load : Nat)

/-- Row by row, `least[j]` is at most the load of the choices from this level on, if they cost at most `j` buckets. -/
structure Level where (choices : List Choice) (least : List Nat)

/-- Digits have `bits` bits and then a guard, and loads are at most `most`. A budget is below `buckets * bucket`. -/
structure Layout where (rows bits most bucket buckets : Nat)

/-- One choice at each level adds up to this cost and load. -/
inductive Sums : List Level → Nat → Nat → Prop
  | nil : Sums [] 0 0
  | cons {level rest choice cost load} : choice ∈ level.choices → Sums rest cost load →
      Sums (level :: rest) (choice.cost + cost) (choice.load + load)

def leastOf : List Level → Nat → Nat
  | [], _ => 0
  | level :: _, j => level.least.getD j 0

namespace Layout
variable (L : Layout)

def guards : Nat := spread (L.bits + 1) (2 ^ L.bits) L.rows

/-- Each digit of `high - low` is between 0 and `most`. -/
def isBelow (low high : Nat) : Bool := high == low + ((high - low) &&& spread (L.bits + 1) L.most L.rows)

/-- Each `least` follows from the next one. -/
noncomputable def tablesHold (levels : List Level) : Bool :=
  levels.rec true fun level rest others => others && level.choices.all fun choice =>
    force (choice.cost / L.bucket) fun paid => (List.range (L.buckets - paid)).all fun j => force (paid + j) fun both =>
      L.isBelow (level.least.getD both 0) (choice.load + force j (leastOf rest))

/-- Some choices fit. Each digit of `room` is its guard plus the room in that row. -/
def Viable (levels : List Level) (room left : Nat) : Prop :=
  ∃ cost load slack, Sums levels cost load ∧ cost ≤ left ∧ left / L.bucket < L.buckets ∧
    Small (L.bits + 1) L.most L.rows slack ∧ room = L.guards + load + slack

end Layout

/-- No row of `room` is below that of `need`, which would borrow its guard. -/
def fits (guards room need : Nat) : Bool := ((room.sub need).land guards).beq guards

/-- Whether the search gets through these levels, to a state that passes `last`. A state is a stirred room. -/
noncomputable def descend (guards bucket : Nat) (last : Nat → Nat → Bool) (levels : List Level) : Nat → Nat → Bool :=
  levels.rec last fun level _ deeper state left =>
    (fits guards (state.shiftRight (nat_lit 64)) (force (left.div bucket) (level.least.getD · 0))).and' <|
      any level.choices fun choice => (choice.cost.ble left).and' <|
        force (stir ((state.shiftRight (nat_lit 64)).sub choice.load)) fun next =>
          force (left.sub choice.cost) (deeper next)

/-- The kernel frees its tables only after a theorem, so a long search comes in parts. Each takes its share of the
states at `depth`. -/
noncomputable def Layout.finds (L : Layout) (levels : List Level) (room left depth parts part : Nat) : Bool :=
  force L.guards fun guards => force L.bucket fun bucket => force (stir room) fun start => force left <|
    descend guards bucket (levels := levels.take depth) (fun state left => (state % parts == part) &&
      descend guards bucket (fun state _ => fits guards (state >>> 64) 0) (levels.drop depth) state left) start

variable {L : Layout}

theorem tablesHold_cons {level : Level} {rest : List Level} (hold : L.tablesHold (level :: rest)) :
    L.tablesHold rest ∧ ∀ choice ∈ level.choices, ∀ j < L.buckets - choice.cost / L.bucket,
      L.isBelow (leastOf (level :: rest) (choice.cost / L.bucket + j)) (choice.load + leastOf rest j) := by
  simpa [Layout.tablesHold, leastOf] using hold

/-- The tables are lower bounds. -/
theorem least_le (narrow : L.most < 2 ^ L.bits) {levels cost load} (sums : Sums levels cost load)
    (hold : L.tablesHold levels) : ∀ j < L.buckets, cost / L.bucket ≤ j →
    ∃ more, Small (L.bits + 1) (levels.length * L.most) L.rows more ∧ load = leastOf levels j + more := by
  induction sums with
  | nil => exact fun _ _ _ => ⟨0, .zero, rfl⟩
  | @cons level rest choice cost load listed _ ih =>
    intro j inside affordable
    have rounded : choice.cost / L.bucket + cost / L.bucket ≤ (choice.cost + cost) / L.bucket :=
      Nat.div_add_div_le_add_div
    have step := (tablesHold_cons hold).2 choice listed (j - choice.cost / L.bucket)
    generalize choice.cost / L.bucket = paid, cost / L.bucket = later at *
    obtain ⟨more, small, same⟩ := ih (tablesHold_cons hold).1 (j - paid) (by omega) (by omega)
    replace step := step (by omega)
    rw [show paid + (j - paid) = j by omega, Layout.isBelow, beq_iff_eq] at step
    rw [List.length_cons, Nat.succ_mul]
    exact ⟨_, small.add (small_and (by omega) _ (choice.load + leastOf rest (j - paid) - leastOf (level :: rest) j)),
      by omega⟩

/-- The search never turns back from a viable state. -/
theorem fits_of_viable {levels room left} (narrow : L.most + levels.length * L.most < 2 ^ L.bits)
    (hold : L.tablesHold levels) (viable : L.Viable levels room left) :
    fits L.guards room (leastOf levels (left / L.bucket)) := by
  obtain ⟨cost, load, slack, sums, affordable, inside, small, rfl⟩ := viable
  obtain ⟨more, small', rfl⟩ := least_le (by omega) sums hold _ inside (Nat.div_le_div_right affordable)
  rw [fits, Nat.beq_eq, Nat.sub_eq, show ∀ least, L.guards + (least + more) + slack - least = L.guards + (slack + more) by omega]
  exact guards_stand narrow (small.add small')

/-- So it gets through the `top` levels to a viable state. -/
theorem descend_of_viable {top rest state left} (narrow : L.most + (top ++ rest).length * L.most < 2 ^ L.bits)
    (hold : L.tablesHold (top ++ rest)) (viable : L.Viable (top ++ rest) (state >>> 64) left) :
    ∃ state' left', L.tablesHold rest ∧ L.Viable rest (state' >>> 64) left' ∧
      ∀ last, last state' left' = true → descend L.guards L.bucket last top state left := by
  induction top generalizing state left with
  | nil => exact ⟨state, left, hold, viable, fun _ passes => passes⟩
  | cons level top ih =>
    have fit := fits_of_viable narrow hold viable
    obtain ⟨_, _, slack, _ | @⟨_, _, choice, cost, load, listed, sums⟩, affordable, inside, small, room⟩ := viable
    obtain ⟨state', left', hold', viable', through⟩ :=
      @ih (stir (state >>> 64 - choice.load)) (left - choice.cost)
        (by rw [List.cons_append, List.length_cons, Nat.succ_mul] at narrow; omega) (tablesHold_cons hold).1
        ⟨cost, load, slack, sums, by omega, Nat.lt_of_le_of_lt (Nat.div_le_div_right (Nat.sub_le ..)) inside, small,
          by rw [unstir]; omega⟩
    refine ⟨state', left', hold', viable', fun last passes => ?_⟩
    simp only [descend, force_eq, any_eq, Bool.and'_eq_and, Bool.and_eq_true, List.any_eq_true, Nat.ble_eq] at through ⊢
    exact ⟨fit, choice, listed, by omega, through last passes⟩

/-- If some choices fit, then some part of the search finds them. -/
theorem finds_of_viable {levels room left} (depth : Nat) {parts : Nat} (some : 0 < parts)
    (narrow : L.most + levels.length * L.most < 2 ^ L.bits) (hold : L.tablesHold levels)
    (viable : L.Viable levels room left) : ∃ part < parts, L.finds levels room left depth parts part := by
  have shorter := Nat.mul_le_mul_right L.most (show (levels.drop depth).length ≤ levels.length by simp)
  obtain ⟨state, _, hold, viable, top⟩ := @descend_of_viable L (levels.take depth) (levels.drop depth) (stir room) left
    (by simpa only [List.take_append_drop]) (by simpa) (by simpa)
  obtain ⟨_, _, hold, viable, bottom⟩ := @descend_of_viable L (levels.drop depth) [] state _
    (by rw [List.append_nil]; omega) (by simpa) (by simpa using viable)
  refine ⟨state % parts, Nat.mod_lt _ some, ?_⟩
  simp only [Layout.finds, force_eq]
  exact top _ (by simpa using bottom _ (fits_of_viable (by simp; omega) hold viable))

end Spflow.Refute
