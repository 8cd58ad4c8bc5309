import Spflow.Wrap.Layout
import Spflow.Wrap.Sweep
/-! Over the sweep, a piece averages to its share and a layout to its flow. -/
open Lean.Grind

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {k : Nat} {gaps : List (K × K)} {points : List K}

def average (gaps : List (K × K)) (f : K → K) : K := sum gaps fun g => g.1 * f g.2

theorem Sweeps.onCircle (h : Sweeps gaps points 0 1) {g : K × K} (mem : g ∈ gaps) : OnCircle g.2 := (h.within g mem).2

theorem average_affine (h : Sweeps gaps points 0 1) (a b c : K) (p q : K → K) :
    average gaps (fun θ => a * p θ + c + b * q θ) = a * average gaps p + c + b * average gaps q := by
  rw [average, sum_congr (g := fun g => a * (g.1 * p g.2) + c * g.1 + b * (g.1 * q g.2)) (by grind)]
  simp only [sum_add, sum_mul_left, h.total, average]
  grind

theorem average_covers (h : Sweeps gaps points 0 1) {P : Piece K k} (fits : P.Fits points) :
    average gaps P.covers = P.share := by
  classical
  have before b (on : OnCircle b) (mem : b ∈ points) : lengthBefore gaps b = b := by
    by_cases pos : 0 < b
    · rw [h.before b mem pos on.2]; grind
    · rw [lengthBefore_low fun g mem => by have := h.within g mem; grind]; grind [OnCircle]
  -- A piece is what lies before its stop, less what lies before its start, and a whole turn if it wraps around.
  have steps g (mem : g ∈ gaps) : g.1 * P.covers g.2 =
      (if g.2 < P.stop then g.1 else 0) - (if g.2 < P.start then g.1 else 0) + (P.start + P.share - P.stop) * g.1 := by
    have on := h.onCircle mem
    obtain ⟨start, share, -⟩ := fits
    clear before h mem
    simp only [Piece.covers, Piece.stop, OnCircle] at *
    grind
  rw [average, sum_congr steps, sum_add, sum_sub, sum_mul_left, h.total, ← lengthBefore, ← lengthBefore,
    before _ fits.stop fits.ends.2, before _ fits.start fits.ends.1]
  grind

/-- Identity (9), for the totals. -/
theorem average_load (h : Sweeps gaps points 0 1) {L : Layout K k} (invariant : L.Invariant points) (d : Fin k → K) :
    average gaps (L.load d) = L.flow d := by
  unfold Layout.load
  rw [average_affine h, average_covers h invariant.first, average_covers h invariant.last, Layout.flow]

theorem weight_le_average (h : Sweeps gaps points 0 1) {f : K → K} (nonneg : ∀ θ, OnCircle θ → 0 ≤ f θ)
    {g : K × K} (mem : g ∈ gaps) : g.1 * f g.2 ≤ average gaps f :=
  le_sum (f := fun g => g.1 * f g.2)
    (fun g mem => OrderedRing.mul_nonneg (by have := h.within g mem; grind) (nonneg _ (h.onCircle mem))) mem

end Spflow.Wrap
