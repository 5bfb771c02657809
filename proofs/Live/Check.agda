{-# OPTIONS --safe #-}

-- Replays an interleaving of a finite run tree, and proves that a replay that succeeds is a run.
module Live.Check where

open import Prelude
open import Locks
open import Live

module _ (code : Program) (objective : Objective) where
  open Semantics code objective hiding (HasFiniteFairRun)

  isFinal : World → Bool
  isFinal w = all (λ p → all (isBarred w) (options p)) (members w)

  -- A turn is a process, one of its options, and the automaton's next states.
  replay : List (List Nat) → World → Bool
  replay [] w = isFinal w ∧ meets objective w
  replay ((i ∷ n ∷ q ∷ r ∷ []) ∷ turns) w =
    maybe false (λ p →
      maybe false (λ option →
        permits objective p (fst option) q r ∧ maybe false (replay turns) (perform w i p option q r))
      (options p ! n))
    (members w ! i)
  replay _ _ = false

  private
    present : ∀ {A : Set} {test : A → Bool} m → So (maybe false test m) →
      ∃ λ x → m ≡ just x × So (test x)
    present (just x) ok = x , refl , ok

  replay-sound : ∀ turns w → So (replay turns w) → FairRunFrom w
  replay-sound [] w ok =
    let final , met = ∧-split (isFinal w) ok
    in stop (λ {p} member → all-sound _ (options p) (all-sound _ (members w) final member)) met
  replay-sound ((i ∷ n ∷ q ∷ r ∷ []) ∷ turns) w ok =
    let p , isMember , ok₁ = present (members w ! i) ok
        option , isOption , ok₂ = present (options p ! n) ok₁
        permitted , ok₃ = ∧-split (permits objective p (fst option) q r) ok₂
        w′ , performed , ok₄ = present (perform w i p option q r) ok₃
    in step i p option q r isMember (∈-! (options p) n isOption) permitted performed
       then replay-sound turns w′ ok₄

  sound : ∀ turns → So (maybe false (replay turns) start) → HasFiniteFairRun code objective
  sound turns ok = let w , starts , rest = present start ok in w , starts , replay-sound turns w rest
