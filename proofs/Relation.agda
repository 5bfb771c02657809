{-# OPTIONS --safe #-}

-- A relation as a .rel file gives it. Definitions only.
module Relation where

open import Prelude
open import Trace

-- Letters and contexts are numbered from 0 by their place in the lists, and letters are ordered
-- by number.
record Table : Set where
  no-eta-equality
  field
    letters contexts : List String
    -- The number of letters.
    size : Nat
    -- By context and letter: the next context.
    targets : List (List Nat)
    -- By context and letter a: each b for which ab may become ba.
    swaps : List (List (List Nat))

at : {A : Set} → A → List A → Nat → A
at fallback xs n = fromMaybe fallback (xs ! n)

-- A number that is no letter commutes with nothing and keeps the context. A number that is no
-- context has the swaps of the initial one.
relation : Table → Independence Nat
relation table = record
  { Context = Nat
  ; start = 0
  ; next = λ c a → if a <ᵇ size then at c (at [] targets c) a else c
  ; independent = λ c a b → a <ᵇ size ∧ b <ᵇ size ∧ b ∈? at [] (at (at [] swaps 0) swaps c) a
  }
  where open Table table
