{-# OPTIONS --safe #-}

-- The checkers of the three claims: not robust, robust, and least fences.
module Robustness.Check where

open import Prelude
open import Prelude.Evidence
open import Prelude.Outcome
open import Robustness
open import Robustness.Exploration using (explore)
open import Robustness.Fences using (atLeast)
open import Robustness.Reduced using (isLiveness; reduction)
open import Robustness.Replay public
open import Robustness.Separated using (isSeparated; separated-sound)

-- What helps to show that a program is robust. The lists have one entry for each thread.
record Hints : Set where
  constructor hints
  field
    unfenced : List (List Nat) -- the control states at which its buffer may hold a store
    live : List (List (Nat × List Nat)) -- the live registers of each control state
    fuel : Nat -- the most steps that the search may try

robust? : ∀ p fences → Hints → Outcome (¬ Violated p fences)
robust? p fences (hints unfenced live fuel) = maybe
  (maybe refutation (λ liveness → explore p fences (reduction p fences live liveness) fuel)
    (require (isLiveness p fences live)))
  (proof ∘ separated-sound p fences unfenced)
  (require (isSeparated p fences unfenced))

least? : ∀ p fences → Hints → List Bound → Outcome (LeastFences p fences)
least? p fences help bounds =
  maybe refutation (λ needed → mapOutcome (_, needed) (robust? p fences help))
    (atLeast p (length fences) bounds)

not-robust-sound : ∀ p violation → So (isJust (replay p violation)) → NotRobust p
not-robust-sound p violation = evidence (replay p violation)

robust-sound : ∀ p help → verdict (robust? p [] help) ≡ proved → Robust p
robust-sound p help = conclude (robust? p [] help)

least-sound : ∀ p fences help bounds → verdict (least? p fences help bounds) ≡ proved →
  LeastFences p fences
least-sound p fences help bounds = conclude (least? p fences help bounds)
