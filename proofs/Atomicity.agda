{-# OPTIONS --safe #-}

-- Atomic blocks in a recorded execution. Definitions only.
module Atomicity where

open import Prelude
open import Trace
open import Log
open import Log.Memory
open Traces memory using (_∼_)

-- Puts the number of its block's first event in the place of each event's location, which
-- dependence never looks at. A block lasts from an outermost begin to the matching end, or to the
-- end of the log. Any other event is a block by itself.
marked : List Event → List Event
marked = scan 0 []
  where
  -- For each begin that is still open, the latest first: its thread, and its outermost block.
  Begins : Set
  Begins = List (Name × Nat)

  blockOf : Name → Nat → Begins → Nat
  blockOf t n [] = n
  blockOf t n ((u , first) ∷ begins) = if t == u then first else blockOf t n begins

  close : Name → Begins → Begins
  close t [] = []
  close t (latest ∷ begins) = if t == fst latest then begins else latest ∷ close t begins

  scan : Nat → Begins → List Event → List Event
  scan n begins [] = []
  scan n begins (e ∷ rest) =
    record e { location = blockOf (thread e) n begins } ∷
    scan (1 + n)
      (if e is begin then (thread e , blockOf (thread e) n begins) ∷ begins
       else if e is end then close (thread e) begins else begins) rest

block : Event → Nat
block = location

-- Each event is followed at once by one of its block, or is the last of its block.
undisturbed : List Event → Bool
undisturbed [] = true
undisturbed (e ∷ []) = true
undisturbed (e ∷ f ∷ rest) =
  (block f == block e ∨ all (λ g → not (block g == block e)) (f ∷ rest)) ∧ undisturbed (f ∷ rest)

Atomic : List Event → Set
Atomic log = ∃ λ execution → marked log ∼ execution × So (undisturbed execution)
