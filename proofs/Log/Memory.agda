{-# OPTIONS --safe #-}

-- The relation memory. Definitions only.
module Log.Memory where

open import Prelude
open import Trace
open import Log

accesses : Event → Bool
accesses e = e is r ∨ e is w

conflicts : Event → Event → Bool
conflicts a b =
  thread a == thread b ∨
  a is w ∧ accesses b ∧ operand a == operand b ∨
  locksExclusively a ∧ locks b ∧ operand a == operand b ∨
  forksOrJoins a ∧ operand a == thread b

memory : Independence Event
memory = fixed λ a b → not (conflicts a b ∨ conflicts b a)
