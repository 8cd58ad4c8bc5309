import Spflow.Wrap.Integral
import Spflow.Wrap.Piece
/-! The list of pieces that a component receives, and the invariant that it keeps. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {k : Nat}

/-- Only the first and the last piece can be short, and either can be empty. A full turn covers the whole circle, so
its commodity says all about it. -/
structure Layout (K : Type) (k : Nat) where
  first : Piece K k
  turns : List (Fin k)
  last : Piece K k

namespace Layout
variable (L : Layout K k) {d : Fin k → K} {points more : List K} {θ : K}

/-- The pieces lie end to end, and their ends are among the `points`. -/
structure Invariant (points : List K) : Prop where
  first : L.first.Fits points
  last : L.last.Fits points
  joined : L.last.start = L.first.stop

def flow (d : Fin k → K) : K :=
  d L.first.commodity * L.first.share + sum L.turns d + d L.last.commodity * L.last.share

/-- The sum of `d` over the commodities of the pieces that cover `θ`. -/
noncomputable def load (d : Fin k → K) (θ : K) : K :=
  d L.first.commodity * L.first.covers θ + sum L.turns d + d L.last.commodity * L.last.covers θ

/-- How many pieces of commodity `i` cover `θ`. -/
noncomputable def uses (i : Fin k) (θ : K) : K := L.load (delta i) θ

theorem uses_whole (i : Fin k) (θ : K) : Integral (L.uses i θ) ∧ 0 ≤ L.uses i θ := by
  have covers (P : Piece K k) : Integral (P.covers θ) := by
    rcases P.covers_cases θ with h | h <;> simp only [h, Integral.zero, Integral.one]
  refine ⟨.add (.add (.mul (.delta ..) (covers _)) (.sum (.delta i) _)) (.mul (.delta ..) (covers _)), ?_⟩
  have : (0 : K) ≤ sum L.turns (delta i) := sum_nonneg (by grind [delta])
  have short (P : Piece K k) : 0 ≤ delta i P.commodity * P.covers θ := by
    rcases P.covers_cases θ with h | h <;> rw [h] <;> grind [delta]
  have := short L.first
  have := short L.last
  grind [uses, load]

theorem load_eq_sum_uses : L.load d θ = sum (.finRange k) fun i => d i * L.uses i θ := by
  have turns (T : List (Fin k)) : sum T d = sum (.finRange k) fun i => d i * sum T (delta i) := by
    induction T with
    | nil => exact (sum_eq_zero (by grind [sum_nil])).symm
    | cons j T ih => simp only [sum_cons, Lean.Grind.Semiring.left_distrib, sum_add, sum_delta, ih]
  have short (P : Piece K k) := sum_delta P.commodity fun i => d i * P.covers θ
  rw [load, turns, ← short, ← short, ← sum_add, ← sum_add]
  exact sum_congr (by grind [uses, load])

variable {L}

theorem Invariant.mono (h : L.Invariant points) (sub : points ⊆ more) : L.Invariant more :=
  ⟨h.first.mono sub, h.last.mono sub, h.joined⟩

/-- What the root receives. -/
theorem exists_empty (i : Fin k) (d : Fin k → K) :
    ∃ L : Layout K k, L.Invariant [0] ∧ L.flow d = 0 ∧ ∀ j θ, OnCircle θ → L.uses j θ = 0 := by
  obtain ⟨fits, stop, covers⟩ := Piece.trivial_piece (K := K) (points := [0]) i (a := 0) (s := 0)
    (by grind [OnCircle]) (.head _) (.inl rfl)
  refine ⟨⟨⟨i, 0, 0⟩, [], ⟨i, 0, 0⟩⟩, ⟨fits, fits, stop.symm⟩, by grind [flow, sum_nil], fun j θ on => ?_⟩
  simp only [uses, load, covers θ on, sum_nil]
  grind

end Layout
end Spflow.Wrap
