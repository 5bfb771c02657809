{-# OPTIONS --safe #-}

-- The checker that there is no renaming, with a way to mix numbers. Any would be sound.
module Equivalence.Fingerprint where

open import Prelude

private
  -- The middle digits of a square, so that no sums of different numbers agree by algebra.
  scramble : Nat → Nat
  scramble x = (x * x / 4294967296 + x) % 2305843009213693951

  mix : Nat → Nat → Nat
  mix hash more = scramble
    ((hash * 1442695040888963407 + more * 636413622384679301 + 314159265358979323)
      % 2305843009213693951)

open import Equivalence.Refinement mix public
