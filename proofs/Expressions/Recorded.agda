{-# OPTIONS --safe #-}

-- The relation memory, on letters that number a list of events. Definitions only.
module Expressions.Recorded where

open import Prelude
open import Expressions using (Relation)
open import Log using (Event)
open import Log.Memory using (conflicts)

independent : List Event → Relation
independent alphabet a b with alphabet ! a | alphabet ! b
... | just x | just y = not (conflicts x y ∨ conflicts y x)
... | _ | _ = false
