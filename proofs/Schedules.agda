{-# OPTIONS --safe #-}

-- PV programs whose loops run a fixed number of rounds, and their complete runs.
module Schedules where

open import Prelude

-- P a is (true , a), and V a is (false , a).
Action : Set
Action = Bool × Nat

data Term : Set where
  P V : Nat → Term
  one : Term
  sequence choice parallel : Term → Term → Term
  repeat : Nat → Term → Term

record Program : Set where
  constructor program
  field
    capacities : List Nat
    threads : List Term

_followedBy_ : List (List Action) → List (List Action) → List (List Action)
us followedBy vs = concatMap (λ u → map (u ++_) vs) us

power : Nat → List (List Action) → List (List Action)
power zero us = [] ∷ []
power (suc n) us = us followedBy power n us

-- The interleavings of two sequences.
shuffles : List Action → List Action → List (List Action)
shuffles [] vs = vs ∷ []
shuffles (u ∷ us) [] = (u ∷ us) ∷ []
shuffles (u ∷ us) (v ∷ vs) = map (u ∷_) (shuffles us (v ∷ vs)) ++ map (v ∷_) (shuffles (u ∷ us) vs)

-- The sequences of actions that a thread can perform from its start to its end.
paths : Term → List (List Action)
paths (P a) = ((true , a) ∷ []) ∷ []
paths (V a) = ((false , a) ∷ []) ∷ []
paths one = [] ∷ []
paths (sequence p q) = paths p followedBy paths q
paths (choice p q) = paths p ++ paths q
paths (parallel p q) = concatMap (λ u → concatMap (shuffles u) (paths q)) (paths p)
paths (repeat n p) = power n (paths p)

-- Each action with the number of its thread.
Run : Set
Run = List (Nat × Action)

actionsOf : Nat → Run → List Action
actionsOf t [] = []
actionsOf t ((u , action) ∷ run) = if t == u then action ∷ actionsOf t run else actionsOf t run

-- Given the free units of each resource, every P of the run finds one.
data Possible : List Nat → Run → Set where
  done : ∀ {free} → Possible free []
  takes : ∀ {free t a n run} → free ! a ≡ just (suc n) → Possible (update free a n) run
    → Possible free ((t , true , a) ∷ run)
  releases : ∀ {free t a n run} → free ! a ≡ just n → Possible (update free a (suc n)) run
    → Possible free ((t , false , a) ∷ run)

-- An interleaving of one path of each thread, within the capacities.
Complete : Program → Run → Set
Complete (program capacities threads) run =
  All (λ (t , _) → t < length threads) run
    × All (λ (t , term) → actionsOf t run ∈ paths term) (zip (upTo (length threads)) threads)
    × Possible capacities run
