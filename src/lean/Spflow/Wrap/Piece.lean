import Spflow.Wrap.Sums
/-! Pieces: half-open stretches on a circle of length 1, whose points are the numbers in [0, 1). -/

namespace Spflow.Wrap
open Classical
variable {K : Type} [OrderedField K] {k : Nat}

def OnCircle (θ : K) : Prop := 0 ≤ θ ∧ θ < 1

structure Piece (K : Type) (k : Nat) where
  commodity : Fin k
  (start share : K)

namespace Piece
variable (P : Piece K k)

noncomputable def stop : K := if P.start + P.share < 1 then P.start + P.share else P.start + P.share - 1

/-- 1 if the piece covers `θ`, and 0 if not. -/
noncomputable def covers (θ : K) : K :=
  if (P.start ≤ θ ∧ θ < P.start + P.share) ∨ θ + 1 < P.start + P.share then 1 else 0

/-- The piece lies on the circle, and its ends are among the `points`. -/
structure Fits (points : List K) : Prop where
  start : OnCircle P.start
  share : 0 ≤ P.share ∧ P.share ≤ 1
  ends : P.start ∈ points ∧ P.stop ∈ points

variable {P} {points more : List K}

theorem covers_cases (P : Piece K k) (θ : K) : P.covers θ = 0 ∨ P.covers θ = 1 := by
  grind [covers]

theorem Fits.stop (h : P.Fits points) : OnCircle P.stop := by
  have := h.start
  have := h.share
  grind [OnCircle, Piece.stop]

theorem Fits.mono (h : P.Fits points) (sub : points ⊆ more) : P.Fits more :=
  ⟨h.start, h.share, sub h.ends.1, sub h.ends.2⟩

/-- An empty piece and a full turn both end where they start. -/
theorem trivial_piece (i : Fin k) {a s : K} (ha : OnCircle a) (mem : a ∈ points) (hs : s = 0 ∨ s = 1) :
    (mk i a s).Fits points ∧ (mk i a s).stop = a ∧ ∀ θ, OnCircle θ → (mk i a s).covers θ = s := by
  have closed : (mk i a s).stop = a := by grind [stop, OnCircle]
  exact ⟨⟨ha, by grind, mem, closed.symm ▸ mem⟩, closed, by grind [covers, OnCircle]⟩

/-- `P` is cut into `front` and `back`, at the new point `front.stop`. -/
structure Cut (P front back : Piece K k) (points : List K) : Prop where
  commodity : front.commodity = P.commodity ∧ back.commodity = P.commodity
  ends : front.start = P.start ∧ back.start = front.stop ∧ back.stop = P.stop
  share : P.share = front.share + back.share
  fits : front.Fits (front.stop :: points) ∧ back.Fits (front.stop :: points)
  covers : ∀ θ, OnCircle θ → P.covers θ = front.covers θ + back.covers θ

/-- A piece of the demand `d` can be cut after any part `t` of its flow. -/
theorem cut (h : P.Fits points) {d t : K} (pos : 0 < d) (low : 0 ≤ t) (high : t ≤ d * P.share) :
    ∃ front back, P.Cut front back points ∧ d * front.share = t := by
  obtain ⟨s, flow, s_low, s_high⟩ : ∃ s, d * s = t ∧ 0 ≤ s ∧ 0 ≤ P.share - s := by
    have := div_nonneg (a := d * P.share - t) (by grind) pos
    have : (d * P.share - t) / d = P.share - t / d := by grind
    exact ⟨t / d, by grind, div_nonneg low pos, by grind⟩
  let front : Piece K k := ⟨P.commodity, P.start, s⟩
  let back : Piece K k := ⟨P.commodity, front.stop, P.share - s⟩
  suffices P.Cut front back points from ⟨front, back, this, flow⟩
  clear flow high low pos
  obtain ⟨start, share, ends⟩ := h
  have stop : back.stop = P.stop := by simp only [back, front, stop]; grind [OnCircle]
  have fits : front.Fits (front.stop :: points) := ⟨start, by grind, .tail _ ends.1, .head _⟩
  refine ⟨⟨rfl, rfl⟩, ⟨rfl, rfl, stop⟩, by grind, ⟨fits, fits.stop, by grind, .head _, stop ▸ .tail _ ends.2⟩, ?_⟩
  clear fits stop ends
  simp only [back, front, Piece.stop, covers, OnCircle] at start ⊢
  split <;> grind

end Piece
end Spflow.Wrap
