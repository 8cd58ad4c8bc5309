import Spflow.Wrap.Average
/-! A term of weight w is within (1 − w) · d_max of the flow on every arc. This sharpens the paper's Lemma 8. -/
open Lean.Grind

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {k : Nat} {gaps : List (K × K)} {points : List K} {L : Layout K k} {g : K × K}

/-- The last piece starts where the first ends. So the two overlap only if they cover the circle. -/
theorem overlap_or_apart (invariant : L.Invariant points) :
    (∀ θ, OnCircle θ → 1 ≤ L.first.covers θ + L.last.covers θ) ∨
    (∀ θ, OnCircle θ → L.first.covers θ + L.last.covers θ ≤ 1) := by
  obtain ⟨⟨start, first, -⟩, ⟨-, last, -⟩, joined⟩ := invariant
  simp only [Piece.covers, Piece.stop, OnCircle] at *
  by_cases 1 ≤ L.first.share + L.last.share
  · left; split at joined <;> grind
  · right; split at joined <;> grind

/-- A gap is at most as long as the piece that covers it, or the rest of the circle if the piece does not. -/
theorem weight_le_share (h : Sweeps gaps points 0 1) (mem : g ∈ gaps) {P : Piece K k} (fits : P.Fits points) :
    (P.covers g.2 = 1 ∧ g.1 ≤ P.share) ∨ (P.covers g.2 = 0 ∧ g.1 ≤ 1 - P.share) := by
  have bound a c nonneg := weight_le_average (f := fun θ => a * P.covers θ + c + 0 * P.covers θ) h nonneg mem
  simp only [average_affine h, average_covers h fits] at bound
  have inside := bound 1 0 fun θ _ => by have := P.covers_cases θ; grind
  have outside := bound (-1) 1 fun θ _ => by have := P.covers_cases θ; grind
  rcases P.covers_cases g.2 with eq | eq <;> rw [eq] at inside outside ⊢ <;> grind

/-- The weights (12) of the options that take both short pieces, or neither. -/
theorem weight_le_option (h : Sweeps gaps points 0 1) (mem : g ∈ gaps) (invariant : L.Invariant points) :
    (L.first.covers g.2 = 1 → L.last.covers g.2 = 1 → g.1 ≤ L.first.share + L.last.share - 1) ∧
    (L.first.covers g.2 = 0 → L.last.covers g.2 = 0 → g.1 ≤ 1 - L.first.share - L.last.share) := by
  have bound a nonneg :=
    weight_le_average (f := fun θ => a * L.first.covers θ + -a + a * L.last.covers θ) h nonneg mem
  simp only [average_affine h, average_covers h invariant.first, average_covers h invariant.last] at bound
  rcases overlap_or_apart invariant with all | all
  · have weight := bound 1 fun θ on => by have := all θ on; grind
    have here := all _ (h.onCircle mem)
    constructor <;> intro p q <;> rw [p, q] at weight here <;> grind
  · have weight := bound (-1) fun θ on => by have := all θ on; grind
    have here := all _ (h.onCircle mem)
    constructor <;> intro p q <;> rw [p, q] at weight here <;> grind

/-- Two demands of at most `D`, with shares of at most `s` alone and together. -/
theorem two_shares_le {p q D a b s : K} (hp : 0 < p ∧ p ≤ D) (hq : 0 < q ∧ q ≤ D)
    (h : 0 ≤ s ∧ a ≤ s ∧ b ≤ s ∧ a + b ≤ s) : p * a + q * b ≤ s * D := by
  have part {p : K} (a : K) (hp : 0 < p ∧ p ≤ D) : ∃ a', (a' = 0 ∨ a' = a) ∧ p * a ≤ a' * D := by
    by_cases sign : 0 ≤ a
    · exact ⟨a, .inr rfl, by have := OrderedRing.mul_le_mul_of_nonneg_right hp.2 sign; grind⟩
    · exact ⟨0, .inl rfl, by have := OrderedRing.mul_neg_of_pos_of_neg (b := a) hp.1 (by grind); grind⟩
  obtain ⟨a', ha, _⟩ := part a hp
  obtain ⟨b', hb, _⟩ := part b hq
  have := OrderedRing.mul_le_mul_of_nonneg_right (a := a' + b') (b := s) (c := D) (by grind) (by grind)
  clear ha hb h part
  grind

theorem deviation_le {d : Fin k → K} {D : K} (demands : ∀ i, 0 < d i ∧ d i ≤ D) (h : Sweeps gaps points 0 1)
    (mem : g ∈ gaps) (invariant : L.Invariant points) :
    -((1 - g.1) * D) ≤ L.load d g.2 - L.flow d ∧ L.load d g.2 - L.flow d ≤ (1 - g.1) * D := by
  have first := weight_le_share h mem invariant.first
  have last := weight_le_share h mem invariant.last
  have option := weight_le_option h mem invariant
  have := invariant.first.share
  have := invariant.last.share
  have above := two_shares_le (s := 1 - g.1) (a := L.first.covers g.2 - L.first.share)
    (b := L.last.covers g.2 - L.last.share) (demands L.first.commodity) (demands L.last.commodity) (by grind)
  have below := two_shares_le (s := 1 - g.1) (a := L.first.share - L.first.covers g.2)
    (b := L.last.share - L.last.covers g.2) (demands L.first.commodity) (demands L.last.commodity) (by grind)
  clear first last option
  simp only [Layout.load, Layout.flow]
  grind

end Spflow.Wrap
