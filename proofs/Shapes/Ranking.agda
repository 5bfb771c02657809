{-# OPTIONS --safe #-}

open import Prelude

-- No infinite path of a finite graph meets all of some conditions, each of which says that if
-- a request recurs, then so does its response. Strong fairness and parity are of this form.
module Shapes.Ranking {Edge Condition : Set}
  (source target : Edge → Nat) (request response : Condition → Edge → Bool)
  where

open import Prelude.Eventually

-- A round gives each node a rank that no edge raises, so a path ends up within one rank. For each
-- rank it blames a condition that gets no response there. A path that meets the condition then
-- ends up making no request either, and only the edges that it can still take go to the next round.
record Round : Set where
  constructor round
  field
    rank : Nat → Nat
    blamed : Nat → Condition

private
  obeys survives : Round → Edge → Bool
  obeys (round rank blamed) e = case rank (source e) of λ from → case rank (target e) of λ to →
    to ≤ᵇ from ∧ (to == from ⇒ not (response (blamed from) e))
  survives (round rank blamed) e = case rank (source e) of λ from →
    rank (target e) == from ∧ not (request (blamed from) e)

refutes : List Round → List Edge → Bool
refutes [] edges = null edges
refutes (r ∷ rounds) edges = all (obeys r) edges ∧ refutes rounds (filter (survives r) edges)

private
  fallsOrStays : ∀ {m n} → m ≤ n → m < n ⊎ m ≡ n
  fallsOrStays {n = zero} z≤n = inr refl
  fallsOrStays {n = suc _} z≤n = inl (s≤s z≤n)
  fallsOrStays (s≤s below) with fallsOrStays below
  ... | inl less = inl (s≤s less)
  ... | inr same = inr (cong suc same)

  -- A sequence of numbers that never grows cannot fail to come to rest.
  rests : ∀ (f : Nat → Nat) bound start → f start < bound → (∀ n → start ≤ n → f (suc n) ≤ f n) →
    ¬ ¬ ∃ λ value → Eventually λ n → f n ≡ value
  rests f (suc bound) start (s≤s low) descends restless = restless (f start , start , constant)
    where
    constant : ∀ n → start ≤ n → f n ≡ f start
    constant n late with fallsOrStays (onwards {λ m → f m ≤ f start} start ≤-refl
      (λ m later → ≤-trans (descends m later)) n late)
    ... | inr same = same
    ... | inl less = ⊥-elim
      (rests f bound n (≤-trans less low) (λ m later → descends m (≤-trans late later)) restless)

module _
  (path : Nat → Edge) (linked : ∀ n → target (path n) ≡ source (path (suc n)))
  (meets : ∀ c → Recurs (So ∘ request c ∘ path) → Recurs (So ∘ response c ∘ path))
  where

  private
    narrow : ∀ r edges → So (all (obeys r) edges) → Eventually (λ n → path n ∈ edges) →
      ¬ ¬ Eventually λ n → path n ∈ filter (survives r) edges
    narrow r@(round rank blamed) edges ok inside@(start , within) leaves =
      rests height _ start ≤-refl descends λ (value , rested@(since , constant)) →
        let level : Eventually λ n → height n ≡ value × So (rank (target (path n)) == height n)
            level = since , λ n late → constant n late , =?-complete (trans (cong rank (linked n))
              (trans (constant (suc n) (≤-step late)) (sym (constant n late))))
        in meets (blamed value)
          (λ quiet → leaves (eventually-zip (λ n i → ∈-filter (survives r) i) inside
            (eventually-zip (λ { n (refl , same) no → ∧-intro same (not-intro _ no) }) level quiet)))
          (eventually-zip (λ { n i (refl , same) → not-elim (⇒-elim (snd (obeyed n i)) same) })
            inside level)
      where
      height : Nat → Nat
      height n = rank (source (path n))

      obeyed : ∀ n → path n ∈ edges → So (rank (target (path n)) ≤ᵇ height n) ×
        So (rank (target (path n)) == height n ⇒ not (response (blamed (height n)) (path n)))
      obeyed n i = ∧-split _ (all-sound (obeys r) edges ok i)

      descends : ∀ n → start ≤ n → height (suc n) ≤ height n
      descends n late = subst (λ node → rank node ≤ height n) (linked n)
        (≤ᵇ-sound _ _ (fst (obeyed n (within n late))))

  refutes-sound : ∀ rounds edges → So (refutes rounds edges) → ¬ Eventually λ n → path n ∈ edges
  refutes-sound [] [] _ (start , within) = case within start ≤-refl of λ ()
  refutes-sound (r ∷ rounds) edges ok inside =
    let obeyed , rest = ∧-split (all (obeys r) edges) ok
    in narrow r edges obeyed inside (refutes-sound rounds _ rest)
