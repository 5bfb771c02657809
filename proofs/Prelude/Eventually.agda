{-# OPTIONS --safe #-}

-- "From some time on" and "infinitely often".
module Prelude.Eventually where

open import Prelude

private variable P Q R : Nat → Set

Eventually : (Nat → Set) → Set
Eventually P = ∃ λ start → ∀ n → start ≤ n → P n

-- It is not so that P fails from some time on. Said like this, nobody has to compute when P holds.
Recurs : (Nat → Set) → Set
Recurs P = ¬ Eventually (λ n → ¬ P n)

eventually-map : (∀ n → P n → Q n) → Eventually P → Eventually Q
eventually-map f (start , always) = start , λ n late → f n (always n late)

eventually-zip : (∀ n → P n → Q n → R n) → Eventually P → Eventually Q → Eventually R
eventually-zip f (one , p) (two , q) = max one two , λ n late →
  f n (p n (≤-trans (≤-max-left one two) late)) (q n (≤-trans (≤-max-right one two) late))

recurs-map : Eventually (λ n → P n → Q n) → Recurs P → Recurs Q
recurs-map implies recurs stops = recurs (eventually-zip (λ _ f no → no ∘ f) implies stops)

-- Induction from a given time on.
onwards : ∀ start → P start → (∀ n → start ≤ n → P n → P (suc n)) → ∀ n → start ≤ n → P n
onwards zero first next zero _ = first
onwards zero first next (suc n) _ = next n z≤n (onwards zero first next n z≤n)
onwards {P} (suc start) first next (suc n) (s≤s late) =
  onwards {P ∘ suc} start first (λ m later → next (suc m) (s≤s later)) n late
