{-# OPTIONS --safe #-}

-- A slot is a name together with its sort.
module Equivalence.Slots where

open import Prelude
open import Log
open import Log.Renaming

private
  code : Sort → Nat
  code ofThread = 0
  code ofVariable = 1
  code ofLock = 2
  code ofLabel = 3

instance
  eqSort : Eq Sort
  eqSort = eqByCode code (λ n → fromMaybe ofLabel ((ofThread ∷ ofVariable ∷ ofLock ∷ []) ! n)) λ
    { ofThread → refl ; ofVariable → refl ; ofLock → refl ; ofLabel → refl }

Slot : Set
Slot = Sort × Name

actor target : Event → Slot
actor e = ofThread , thread e
target e = sortOf (op e) , operand e

open import Prelude.Map {Slot} (λ (s , n) → (n + code s) % 1000003) public
