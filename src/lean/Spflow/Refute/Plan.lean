import Spflow.Refute.Paths
import Spflow.Refute.Search
import Spflow.Refute.Sums

/-! From routings to the search's whole numbers. A plan proposes them, and nothing in it is believed untested. -/
namespace Spflow.Refute
variable {m k : Nat}

/-- A limit on an arc's load, from above or from below. One from below limits the demand that avoids the arc. -/
structure Row (m : Nat) where (arc : Fin m) (above : Bool)

/-- The level at which a commodity chooses among its paths. Each costs at least `base`. -/
structure Turn (k : Nat) extends Level where (commodity : Fin k) (base : Rat)

/-- Loads are counted in `unit`, and costs in `coin`. -/
structure Plan (m k : Nat) where
  (rows : List (Row m)) (unit coin : Rat) (bits most bucket buckets depth parts : Nat) (turns : List (Turn k))

def price (cost y : Fin m → Rat) : Rat := sum (.finRange m) fun e => cost e * y e

def pathCost (cost : Fin m → Rat) (used : Nat) : Rat :=
  sum (((List.finRange m).filter (cost · != 0)).filter (has used ·.val)) cost

def Row.limit (row : Row m) (I : Instance m k) (C : Rat) : Rat :=
  C * I.dMax + bif row.above then I.x row.arc else sum (.finRange k) I.d - I.x row.arc

/-- The routing is at least `C` times d_max away from x, on this row's arc and side. -/
def Row.IsBroken (row : Row m) (I : Instance m k) (C : Rat) (r : Routing m k) : Prop :=
  if row.above then I.x row.arc + C * I.dMax ≤ load I.d r row.arc else load I.d r row.arc ≤ I.x row.arc - C * I.dMax

namespace Plan
variable (P : Plan m k) (I : Instance m k) (paths : Paths m k) (cost : Fin m → Rat) (C : Rat)

def layout : Layout := ⟨P.rows.length, P.bits, P.most, P.bucket, P.buckets⟩
def levels : List Level := P.turns.map (·.toLevel)
def size (i : Fin k) : Nat := (I.d i / P.unit).floor.toNat
noncomputable def digit (size used : Nat) (row : Row m) : Nat :=
  (has used row.arc).rec (row.above.rec size 0) (row.above.rec 0 size)

/-- The least whole load that breaks the row. -/
def cap (row : Row m) : Nat := (row.limit I C / P.unit).ceil.toNat
noncomputable def room : Nat := pack (P.bits + 1) (fun row => 2 ^ P.bits - 1 + P.cap I C row) P.rows
def budget : Int := ((price cost I.x - sum P.turns (·.base)) / P.coin).floor

/-- Each path of the commodity has a choice with its load, and with no more than its cost. -/
abbrev Mirrors (turn : Turn k) : Prop :=
  P.size I turn.commodity * P.unit = I.d turn.commodity ∧ paths[turn.commodity].length ≤ turn.choices.length ∧
  ∀ pair ∈ paths[turn.commodity].zip turn.choices,
    pair.2.load = (force (P.size I turn.commodity) fun size => force (maskOf pair.1) fun used =>
      pack (P.bits + 1) (digit size used) P.rows) ∧
    turn.base + pair.2.cost * P.coin ≤ I.d turn.commodity * pathCost cost (maskOf pair.1)

abbrev Encodes : Prop :=
  0 < P.unit ∧ 0 < P.coin ∧ 0 < P.parts ∧ P.most + P.levels.length * P.most < 2 ^ P.bits ∧
  (P.budget I cost).toNat / P.bucket < P.buckets ∧ (∀ row ∈ P.rows, P.cap I C row ≤ P.most) ∧
  (P.turns.map (·.commodity)).isPerm (.finRange k) ∧ ∀ turn ∈ P.turns, P.Mirrors I paths cost turn

noncomputable def finds (part : Nat) : Bool :=
  0 ≤ P.budget I cost && P.layout.finds P.levels (P.room I C) (P.budget I cost).toNat P.depth P.parts part

end Plan

variable {P : Plan m k} {I : Instance m k} {paths : Paths m k} {cost : Fin m → Rat} {C : Rat} {r : Routing m k}

theorem price_load (d : Fin k → Rat) :
    price cost (load d r) = sum (.finRange k) fun i => d i * pathCost cost (maskOf (r i)) := by
  simp only [price, load, pathCost, sum_filter, mul_sum, has_eq, testBit_maskOf]
  rw [sum_swap]
  congr; funext i; congr; funext e
  grind

theorem Row.below_limit {row : Row m} (kept : ¬row.IsBroken I C r) :
    sum (.finRange k) (fun i => if decide (row.arc ∈ r i) = row.above then I.d i else 0) < row.limit I C := by
  have rest : load I.d r row.arc + sum (.finRange k) (fun i => if row.arc ∉ r i then I.d i else 0) =
      sum (.finRange k) I.d := by
    rw [load, ← sum_add]; congr; funext i; grind
  cases side : row.above <;>
    simp only [Row.IsBroken, Row.limit, side, load, decide_eq_true_eq, decide_eq_false_iff_not] at * <;> grind

/-- A routing makes one choice at each turn. -/
theorem choices_of_routing (listed : ∀ i : Fin k, ∃ path ∈ paths[i], maskOf path = maskOf (r i))
    {turns : List (Turn k)} (mirrors : ∀ turn ∈ turns, P.Mirrors I paths cost turn) :
    ∃ coins digits, Sums (turns.map (·.toLevel)) coins (pack (P.bits + 1) digits P.rows) ∧
      sum turns (·.base) + coins * P.coin ≤ sum turns (fun t => I.d t.commodity * pathCost cost (maskOf (r t.commodity))) ∧
      ∀ row, digits row * P.unit =
        sum turns fun t => if decide (row.arc ∈ r t.commodity) = row.above then I.d t.commodity else 0 := by
  induction turns with
  | nil => exact ⟨0, fun _ => 0, by rw [pack_zero]; exact .nil, by simp [Rat.add_zero], by simp⟩
  | cons turn turns ih =>
    obtain ⟨⟨size, enough, pairs⟩, others⟩ := List.forall_mem_cons.1 mirrors
    obtain ⟨coins, digits, sums, cheap, loads⟩ := ih others
    obtain ⟨path, known, same⟩ := listed turn.commodity
    rw [← List.map_fst_zip enough] at known
    obtain ⟨⟨_, choice⟩, pair, rfl⟩ := List.mem_map.1 known
    obtain ⟨packed, charged⟩ := same ▸ pairs _ pair
    refine ⟨choice.cost + coins, fun row => Plan.digit (P.size I turn.commodity) (maskOf (r turn.commodity)) row + digits row,
      ?_, ?_, fun row => ?_⟩
    · rw [force_eq, force_eq] at packed
      rw [pack_add, ← packed]
      exact .cons (List.of_mem_zip pair).2 sums
    · simp only [sum_cons, Rat.natCast_add, Rat.add_mul] at charged ⊢
      grind only
    · rw [sum_cons, Rat.natCast_add, Rat.add_mul, loads, Plan.digit, has_eq, testBit_maskOf]
      cases row.above <;> cases decide (row.arc ∈ r turn.commodity) <;> simp [size]

/-- Each routing that costs no more than x breaks one of these rows. -/
def Excludes (I : Instance m k) (cost : Fin m → Rat) (C : Rat) (rows : List (Row m)) : Prop :=
  ∀ r, I.IsRouting r → price cost (load I.d r) ≤ price cost I.x → ∃ row ∈ rows, row.IsBroken I C r

/-- The search is sound. -/
theorem excludes (covers : Covers I paths) (encodes : P.Encodes I paths cost C) (hold : P.layout.tablesHold P.levels)
    (nothing : ∀ part < P.parts, P.finds I cost C part = false) : Excludes I cost C P.rows := by
  intro r routing affordable
  refine Classical.byContradiction fun kept => ?_
  obtain ⟨unit, coin, parts, narrow, inside, caps, order, mirrors⟩ := encodes
  obtain ⟨coins, digits, sums, cheap, loads⟩ := choices_of_routing (covers r routing) mirrors
  have reorder (f : Fin k → Rat) : sum P.turns (fun t => f t.commodity) = sum (.finRange k) f := by
    rw [← sum_perm (List.isPerm_iff.1 order), sum_map]
  have budget : (coins : Int) ≤ P.budget I cost := by
    rw [reorder fun i => I.d i * pathCost cost (maskOf (r i)), ← price_load] at cheap
    rw [Plan.budget, Rat.le_floor_iff, ← Rat.not_lt, Rat.div_lt_iff coin, Rat.intCast_natCast]
    grind only
  have below (row) (listed : row ∈ P.rows) : digits row < P.cap I C row := by
    rw [Plan.cap, Int.lt_toNat, Rat.lt_ceil_iff, Rat.lt_div_iff unit, Rat.intCast_natCast, loads,
      reorder fun i => if decide (row.arc ∈ r i) = row.above then I.d i else 0]
    exact Row.below_limit fun broken => kept ⟨row, listed, broken⟩
  obtain ⟨slack, small, room⟩ :=
    pack_slack (w := P.bits + 1) (c := P.most) (a := 2 ^ P.bits) (g := digits) (rows := P.rows)
      (f := fun row => 2 ^ P.bits - 1 + P.cap I C row)
      fun row listed => by have := below row listed; have := caps row listed; omega
  obtain ⟨part, some, found⟩ := finds_of_viable (L := P.layout) P.depth parts narrow hold
    ⟨coins, _, slack, sums, by omega, inside, small, room⟩
  have missed := nothing part some
  simp [Plan.finds, Plan.room, found, show 0 ≤ P.budget I cost by omega] at missed

/-- For gathering the parts, one theorem at a time. -/
theorem next_part {claim : Nat → Prop} {n : Nat} (before : ∀ part < n, claim part) (last : claim n) :
    ∀ part < n + 1, claim part := Nat.forall_lt_succ_right.2 ⟨before, last⟩

theorem no_part {claim : Nat → Prop} : ∀ part < 0, claim part := nofun

end Spflow.Refute
