{-# OPTIONS --safe #-}

-- The witnesses about races, and tests that come with their proofs. Nothing here has to be trusted.
module Races.Witness where

open import Prelude

private variable A B : Set

-- A node of a case tree. In a path, nothing is the end of the reordering.
data Case : Set where
  eitherSection otherWrite : Nat → Nat → Case
  cycle : List (Maybe Nat) → Case

-- A race is a row: the earlier event, the later one, and the events of its reordering.
earlierOf laterOf : List Nat → Nat
earlierOf race = fromMaybe 0 (race ! 0)
laterOf race = fromMaybe 0 (race ! 1)

-- Agda runs only the test. The proof is never evaluated.
test : ∀ b → Maybe (So b)
test true = just refl
test false = nothing

known : Maybe A → Bool
known = maybe false λ _ → true

the : (found : Maybe A) → So (known found) → A
the (just a) _ = a

firstOf : List A → (A → Maybe B) → Maybe B
firstOf [] f = nothing
firstOf (a ∷ rest) f = maybe (firstOf rest f) just (f a)
