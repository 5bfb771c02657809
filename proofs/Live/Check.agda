{-# OPTIONS --safe #-}

-- Replays turns, and proves that a finite replay that ends fairly is a fair run.
module Live.Check where

open import Prelude
open import Prelude.Evidence
open import Locks
open import Locks.Rows
open import Live

module _ (code : Program) (objective : Objective) where
  open Semantics code objective hiding (HasFiniteFairRun)

  -- The turns that lead from one world to another.
  data Leads : World → List Turn → World → Set where
    [] : ∀ {w} → Leads w [] w
    _∷_ : ∀ {t ts w end} → Makes t w → Leads w ts end → Leads (before t) (t ∷ ts) end

  -- A row is a process, one of its options, and the automaton's next states.
  replay : ∀ w → List (List Nat) → Maybe (∃ λ ts → ∃ (Leads w ts))
  replay w [] = just ([] , w , [])
  replay w ((i ∷ n ∷ qs) ∷ rows) = do
    p , isMember ← present (members w ! i)
    o , isOption ← present (options p ! n)
    permitted ← among qs (nextStates objective (kind p) (state p) (fst o))
    result , performed ← present (outcome (turn w i p o qs))
    ts , end , rest ← replay (after (turn w i p o qs) result) rows
    just (turn w i p o qs ∷ ts , end ,
      step isMember (∈-! (options p) n isOption) permitted performed ∷ rest)
  replay _ _ = nothing

  private
    reaches : ∀ {w ts end} → Leads w ts end → Reaches w end
    reaches [] = arrived
    reaches (made ∷ rest) = (_ , refl , made) ▸ reaches rest

    finite? : List (List Nat) → Maybe (HasFiniteFairRun code objective)
    finite? rows = do
      w , starts ← present start
      _ , end , run ← replay w rows
      fair ← require (isFairEnd end)
      just (w , end , starts , reaches run , fair)

  finiteRun : List (List Nat) → Bool
  finiteRun rows = isJust (finite? rows)

  finiteRun-sound : ∀ rows → So (finiteRun rows) → HasFiniteFairRun code objective
  finiteRun-sound rows = evidence (finite? rows)
