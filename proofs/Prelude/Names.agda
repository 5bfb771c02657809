{-# OPTIONS --safe #-}

-- Lets a problem show the user's names, where the definitions have numbers.
module Prelude.Names where

open import Prelude
open import Prelude.Table using (_≐_)

-- The first place of a name in a list, counted from 0.
placeIn : List String → String → Nat
placeIn [] x = 0
placeIn (y ∷ ys) x = if x ≐ y then 0 else 1 + placeIn ys x
