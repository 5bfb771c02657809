{-# OPTIONS --safe #-}

-- Runs in classes, under some notion of equivalence. Definitions only.
module Trace.Classes {Run : Set} where

open import Prelude

-- The first run of a class, and the others.
Group : Set
Group = Run × List Run

Together Apart : (Run → Run → Set) → List Group → Set
Together _≃_ = All λ (first , others) → All (_≃ first) others
Apart _≃_ = Pairwise λ (earlier , _) (later , _) → ¬ (later ≃ earlier)
