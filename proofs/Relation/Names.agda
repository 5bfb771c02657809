{-# OPTIONS --safe #-}

-- Lets a problem show the user's letters and contexts, where a table has numbers. Definitions only.
module Relation.Names where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (primStringToList)
open import Prelude

private
  -- A name is the number whose digits, to the base 2²¹, are its code points plus one.
  extend : Nat → Char → Nat
  extend name c = name * 2097152 + primCharToNat c + 1

  place : Nat → List Nat → Nat
  place name [] = 0
  place name (other ∷ rest) = if name == other then 0 else 1 + place name rest

  scan : (known : List Nat) → Nat → List Char → List Nat
  scan known name [] = []
  scan known name (' ' ∷ rest) = place name known ∷ scan known 0 rest
  scan known name (c ∷ rest) = scan known (extend name c) rest

-- The text has names, each followed by one space. These are their places in the list, from 0.
places : List String → String → List Nat
places known text = scan (map (foldl extend 0 ∘ primStringToList) known) 0 (primStringToList text)
