import Spflow.Wrap.Layout
/-! A parallel composition deals its pieces out from the front, with one cut. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {k : Nat} {d : Fin k → K} {points : List K} {L : Layout K k} {t : K}

/-- `L` falls into two layouts with one new point, and the front one has the flow `t`. -/
def Deals (d : Fin k → K) (points : List K) (L : Layout K k) (t : K) : Prop :=
  ∃ (point : K) (front back : Layout K k), front.Invariant (point :: points) ∧ back.Invariant (point :: points) ∧
    front.flow d = t ∧ back.flow d = L.flow d - t ∧
    ∀ i θ, OnCircle θ → L.uses i θ = front.uses i θ + back.uses i θ

/-- One piece is a layout. -/
theorem exists_single {P : Piece K k} (fits : P.Fits points) : ∃ L : Layout K k, L.Invariant points ∧
    L.flow d = d P.commodity * P.share ∧ ∀ i θ, OnCircle θ → L.uses i θ = delta i P.commodity * P.covers θ := by
  obtain ⟨empty, -, covers⟩ := Piece.trivial_piece P.commodity fits.stop fits.ends.2 (.inl rfl)
  refine ⟨⟨P, [], _⟩, ⟨fits, empty, rfl⟩, by grind [Layout.flow, sum_nil], fun i θ on => ?_⟩
  simp only [Layout.uses, Layout.load, covers θ on, sum_nil]
  grind

theorem deal_in_first (h : L.Invariant points) (pos : ∀ i, 0 < d i)
    (low : 0 ≤ t) (high : t ≤ d L.first.commodity * L.first.share) : Deals d points L t := by
  obtain ⟨P, Q, cut, flow⟩ := Piece.cut h.first (pos _) low high
  obtain ⟨front, invariant, front_flow, uses⟩ := exists_single (d := d) cut.fits.1
  refine ⟨P.stop, front, ⟨Q, L.turns, L.last⟩, invariant,
    ⟨cut.fits.2, h.last.mono (by simp), h.joined.trans cut.ends.2.2.symm⟩, ?_, ?_, fun i θ on => ?_⟩
  · rw [front_flow, cut.commodity.1, flow]
  · simp only [Layout.flow, cut.commodity, cut.share, ← flow]; grind
  · rw [uses i θ on]
    simp only [Layout.uses, Layout.load, cut.commodity, cut.covers θ on]; grind

theorem deal_in_last (h : L.Invariant points) (pos : ∀ i, 0 < d i)
    (low : d L.first.commodity * L.first.share + sum L.turns d ≤ t) (high : t ≤ L.flow d) : Deals d points L t := by
  obtain ⟨P, Q, cut, flow⟩ := Piece.cut (t := t - (d L.first.commodity * L.first.share + sum L.turns d))
    h.last (pos L.last.commodity) (by grind) (by grind [Layout.flow])
  obtain ⟨back, invariant, back_flow, uses⟩ := exists_single (d := d) cut.fits.2
  refine ⟨P.stop, ⟨L.first, L.turns, P⟩, back, ⟨h.first.mono (by simp), cut.fits.1, cut.ends.1.trans h.joined⟩,
    invariant, ?_, ?_, fun i θ on => ?_⟩
  · simp only [Layout.flow, cut.commodity]; grind
  · rw [back_flow]
    simp only [Layout.flow, cut.commodity, cut.share]; grind
  · rw [uses i θ on]
    simp only [Layout.uses, Layout.load, cut.commodity, cut.covers θ on]; grind

/-- The turn that holds the amount `t`. -/
theorem exists_turn (turns : List (Fin k)) (low : 0 ≤ t) (high : t < sum turns d) :
    ∃ before j after, turns = before ++ j :: after ∧ 0 ≤ t - sum before d ∧ t - sum before d ≤ d j := by
  induction turns generalizing t with
  | nil => grind [sum_nil]
  | cons i rest ih =>
    by_cases here : t ≤ d i
    · exact ⟨[], i, rest, rfl, by grind [sum_nil]⟩
    · obtain ⟨before, j, after, rfl, _⟩ := ih (t := t - d i) (by grind) (by grind [sum_cons])
      exact ⟨i :: before, j, after, rfl, by grind [sum_cons]⟩

theorem deal_in_turn (h : L.Invariant points) (pos : ∀ i, 0 < d i) (low : d L.first.commodity * L.first.share ≤ t)
    (high : t < d L.first.commodity * L.first.share + sum L.turns d) : Deals d points L t := by
  obtain ⟨before, j, after, turns, low, high⟩ :=
    exists_turn (d := d) (t := t - d L.first.commodity * L.first.share) L.turns (by grind) (by grind)
  obtain ⟨fits, closed, full⟩ := Piece.trivial_piece j h.first.stop h.first.ends.2 (.inr rfl)
  obtain ⟨P, Q, cut, flow⟩ := Piece.cut fits (pos j) low (by grind)
  refine ⟨P.stop, ⟨L.first, before, P⟩, ⟨Q, after, L.last⟩, ⟨h.first.mono (by simp), cut.fits.1, cut.ends.1⟩,
    ⟨cut.fits.2, h.last.mono (by simp), by rw [h.joined, cut.ends.2.2, closed]⟩, ?_, ?_, fun i θ on => ?_⟩
  · simp only [Layout.flow, cut.commodity]; grind
  · have := cut.share
    simp only [Layout.flow, cut.commodity, turns, sum_append, sum_cons]; grind
  · have := (full θ on).symm.trans (cut.covers θ on)
    simp only [Layout.uses, Layout.load, cut.commodity, turns, sum_append, sum_cons]; grind

theorem deal (h : L.Invariant points) (pos : ∀ i, 0 < d i) (low : 0 ≤ t) (high : t ≤ L.flow d) :
    Deals d points L t := by
  by_cases first : t ≤ d L.first.commodity * L.first.share
  · exact deal_in_first h pos low first
  by_cases last : d L.first.commodity * L.first.share + sum L.turns d ≤ t
  · exact deal_in_last h pos last high
  · exact deal_in_turn h pos (by grind) (by grind)

end Spflow.Wrap
