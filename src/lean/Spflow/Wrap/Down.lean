import Spflow.Wrap.Deal
import Spflow.Wrap.Up
/-! The downward pass. It hands a layout to every arc. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat} {N : Network m k} {d : Fin k → K} {x : Fin m → K}
  {A B : List (Fin m)} {points more : List K} {a b : Fin k → K → Nat → K}

/-- The arcs `A` have layouts with the flows `x`. At `θ`, the pieces of commodity `i` have the outflows `sends i θ`. -/
def LaidOut (N : Network m k) (d : Fin k → K) (x : Fin m → K) (A : List (Fin m)) (points : List K)
    (sends : Fin k → K → Nat → K) : Prop :=
  ∃ layout : Fin m → Layout K k, (∀ e ∈ A, (layout e).Invariant points ∧ (layout e).flow d = x e) ∧
    ∀ i θ n, OnCircle θ → outflow N A (fun e => (layout e).uses i θ) n = sends i θ n

theorem LaidOut.congr (h : LaidOut N d x A points a) (eq : ∀ i θ n, OnCircle θ → a i θ n = b i θ n) :
    LaidOut N d x A points b :=
  h.imp fun _ ⟨arcs, sends⟩ => ⟨arcs, fun i θ n on => (sends i θ n on).trans (eq i θ n on)⟩

theorem LaidOut.append (hA : LaidOut N d x A points a) (hB : LaidOut N d x B (more ++ points) b)
    (disjoint : ∀ e ∈ A, ∀ e' ∈ B, e ≠ e') :
    LaidOut N d x (A ++ B) (more ++ points) fun i θ n => a i θ n + b i θ n := by
  obtain ⟨onA, arcsA, sendsA⟩ := hA
  obtain ⟨onB, arcsB, sendsB⟩ := hB
  refine ⟨fun e => if e ∈ A then onA e else onB e, fun e mem => ?_, fun i θ n on => ?_⟩ <;> dsimp only
  · split
    next inA => exact ⟨(arcsA e inA).1.mono (by simp), (arcsA e inA).2⟩
    next => exact arcsB e (by grind)
  · rw [outflow_append, ← sendsA i θ n on, ← sendsB i θ n on]
    congr 1 <;> exact outflow_congr (by grind)

/-- A component that receives its passing flow as a layout lays out its arcs, with one new point for each cut. At each
`θ`, they carry its own segments, and take the pieces that cover `θ` from its start to its end. -/
theorem downward_pass {u v cuts : Nat} {passing : K} {supply : Fin k → Nat → K} (pos : ∀ i, 0 < d i)
    (h : Passes N d x u v A passing supply cuts) (nodup : A.Nodup)
    (L : Layout K k) (invariant : L.Invariant points) (flow : L.flow d = passing) :
    ∃ new : List K, new.length = cuts ∧
      LaidOut N d x A (new ++ points) fun i θ n => supply i n + L.uses i θ * unit u v n := by
  induction h generalizing L points with
  | arc e => exact ⟨[], rfl, fun _ => L, by simpa using ⟨invariant, flow⟩, by grind [outflow, sum_cons, sum_nil]⟩
  | own segments _ ih =>
    -- Full turns after the first piece move no other piece.
    obtain ⟨new, count, laid⟩ := ih nodup { L with turns := segments ++ L.turns }
      ⟨invariant.first, invariant.last, invariant.joined⟩ (by simp only [← flow, Layout.flow, sum_append]; grind)
    refine ⟨new, count, laid.congr fun i θ n _ => ?_⟩
    simp only [Layout.uses, Layout.load, sum_append]
    grind
  | series _ _ ihA ihB =>
    obtain ⟨nodupA, nodupB, disjoint⟩ := List.nodup_append.1 nodup
    obtain ⟨newA, rfl, laidA⟩ := ihA nodupA L invariant flow
    obtain ⟨newB, rfl, laidB⟩ := ihB (points := newA ++ points) nodupB L (invariant.mono (by simp)) flow
    refine ⟨newB ++ newA, by simp +arith, ?_⟩
    rw [List.append_assoc]
    exact (laidA.append laidB disjoint).congr fun i θ n _ => by simp only [unit]; grind
  | parallel _ _ hp hq ihA ihB =>
    obtain ⟨nodupA, nodupB, disjoint⟩ := List.nodup_append.1 nodup
    obtain ⟨point, front, back, invariantA, invariantB, flowA, flowB, uses⟩ := deal invariant pos hp (by grind)
    obtain ⟨newA, rfl, laidA⟩ := ihA nodupA front invariantA flowA
    obtain ⟨newB, rfl, laidB⟩ :=
      ihB (points := newA ++ point :: points) nodupB back (invariantB.mono (by simp)) (by rw [flowB, flow]; grind)
    refine ⟨newB ++ (newA ++ [point]), by simp +arith, ?_⟩
    simp only [List.append_assoc, List.singleton_append]
    exact (laidA.append laidB disjoint).congr fun i θ n on => by rw [uses i θ on]; grind

end Spflow.Wrap
